namespace Erm.Certificates;

/// <summary>The members of a JSON object, in whatever order the file has them.</summary>
internal sealed class JsonMembers(JsonField owner, Dictionary<string, JsonField> members)
{
    public IEnumerable<string> Keys => members.Keys;

    public JsonField this[string key] => Optional(key) ?? throw owner.Malformed($"missing key \"{key}\"");

    public JsonField? Optional(string key) => members.GetValueOrDefault(key);

    /// <summary>Refuses any other key: a reader of the file might take it to mean something.</summary>
    public JsonMembers Only(params string[] known) => Keys.Except(known).FirstOrDefault() is { } unknown
        ? throw members[unknown].Malformed($"unknown key {Printable.Quote(unknown)}")
        : this;
}
