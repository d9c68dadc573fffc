using System.Text;
using System.Text.Json;
using Rationals;

namespace Erm.Certificates;

/// <summary>One JSON value, read on demand. Nothing is coerced or defaulted, and a refusal names its place.</summary>
internal sealed class JsonField(JsonSource source, Range extent, string path)
{
    public string Place => source.Place(extent.Start.Value) + (path.Length == 0 ? "" : $" ({path})");

    public bool IsObject => Bytes[0] == '{';

    public bool IsArray => Bytes[0] == '[';

    public bool IsString => Bytes[0] == '"';

    public bool IsNull => Bytes[0] == 'n';

    /// <summary>The value as the file writes it, cut short at the limit on strings.</summary>
    public string RawText => Encoding.UTF8.GetString(Bytes[..Math.Min(Bytes.Length, Limits.JsonStringBytes)]);

    private ReadOnlySpan<byte> Bytes => source.Utf8Text.Span[extent];

    public RefusalException Malformed(string cause) => RefusalException.Malformed(Place, cause);

    public string Text() => IsString ? FirstToken().GetString()! : throw Expected("a string");

    /// <summary>
    /// An exact string: a decimal or p/q. A bare JSON number may have been rounded by whoever saved it.
    /// </summary>
    public Rational Number() =>
        IsString ? ExactText.Parse(Text(), () => Place) : throw Expected("an exact number in quotes, such as \"0.61\"");

    public int Integer(int least, int most) => (int)Integer((long)least, most);

    public long Integer(long least, long most)
    {
        var token = FirstToken();
        return token.TokenType == JsonTokenType.Number && token.TryGetInt64(out var value)
            && least <= value && value <= most
            ? value
            : throw Expected($"an integer from {least} to {most}");
    }

    /// <summary>The items of an array, one at a time, so that a long array is never held in memory.</summary>
    public IEnumerable<JsonField> Items() => IsArray
        ? Children().Select((child, index) => new JsonField(source, child.Extent, $"{path}[{index}]"))
        : throw Expected("an array");

    public List<JsonField> ItemsUpTo(int limit, string plural)
    {
        var items = Items().Take(limit + 1).ToList();
        return items.Count <= limit
            ? items
            : throw RefusalException.Unfinished(Place, $"past the limit of {limit} {plural}");
    }

    public (JsonField First, JsonField Second) Pair() =>
        IsArray && Items().Take(3).ToList() is [var first, var second] ? (first, second) : throw Expected("a pair");

    public JsonMembers Members() => IsObject
        ? new JsonMembers(this, Children().ToDictionary(child => child.Key, child =>
            new JsonField(source, child.Extent, (path.Length == 0 ? "" : path + ".") + Printable.Escape(child.Key))))
        : throw Expected("an object");

    public RefusalException Expected(string wanted) => Malformed(
        $"expected {wanted}, found {(IsString ? "the string " + Printable.Quote(Text()) : Printable.Quote(RawText))}");

    private Utf8JsonReader FirstToken()
    {
        var reader = new Utf8JsonReader(Bytes, JsonSource.Options);
        reader.Read();
        return reader;
    }

    private IEnumerable<(string Key, Range Extent)> Children()
    {
        // The reader cannot live across a yield, so it is rebuilt from its state after each child.
        var state = FirstToken().CurrentState;
        for (var offset = extent.Start.Value + 1; ;)
        {
            var reader = new Utf8JsonReader(source.Utf8Text.Span[offset..extent.End], isFinalBlock: true, state);
            reader.Read();
            if (reader.TokenType is JsonTokenType.EndArray or JsonTokenType.EndObject)
            {
                yield break;
            }

            var key = "";
            if (reader.TokenType == JsonTokenType.PropertyName)
            {
                key = reader.GetString()!;
                reader.Read();
            }

            var start = offset + (int)reader.TokenStartIndex;
            reader.Skip();
            offset += (int)reader.BytesConsumed;
            state = reader.CurrentState;
            yield return (key, start..offset);
        }
    }
}
