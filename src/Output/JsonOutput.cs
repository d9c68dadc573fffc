using System.Globalization;
using Erm.Certificates;
using Newtonsoft.Json;
using Rationals;

namespace Erm.Output;

/// <summary>Writes JSON objects, with the same bytes on every platform.</summary>
internal static class JsonOutput
{
    /// <summary>An indented object that ends with a line break, for a file.</summary>
    public static string Document(Action<JsonWriter> writeMembers) => Write(Formatting.Indented, writeMembers) + "\n";

    /// <summary>An object on one line, for standard output.</summary>
    public static string Line(Action<JsonWriter> writeMembers) => Write(Formatting.None, writeMembers);

    public static void Member(this JsonWriter writer, string key, string? value)
    {
        writer.WritePropertyName(key);
        writer.WriteValue(value);
    }

    public static void Member(this JsonWriter writer, string key, long value)
    {
        writer.WritePropertyName(key);
        writer.WriteValue(value);
    }

    public static void Member(this JsonWriter writer, string key, Rational? value) =>
        writer.Member(key, value is { } number ? ExactText.Format(number) : null);

    public static void NumbersMember(this JsonWriter writer, string key, IEnumerable<Rational> numbers)
    {
        writer.WritePropertyName(key);
        writer.WriteRawValue($"[{string.Join(',', numbers.Select(number => $"\"{ExactText.Format(number)}\""))}]");
    }

    public static void ObjectMember(this JsonWriter writer, string key, Action<JsonWriter> writeMembers)
    {
        writer.WritePropertyName(key);
        writer.Object(writeMembers);
    }

    public static void ArrayMember<T>(this JsonWriter writer, string key, IEnumerable<T> items, Action<T> writeItem)
    {
        writer.WritePropertyName(key);
        writer.WriteStartArray();
        foreach (var item in items)
        {
            writeItem(item);
        }

        writer.WriteEndArray();
    }

    public static void Object(this JsonWriter writer, Action<JsonWriter> writeMembers)
    {
        writer.WriteStartObject();
        writeMembers(writer);
        writer.WriteEndObject();
    }

    private static string Write(Formatting formatting, Action<JsonWriter> writeMembers)
    {
        using var text = new StringWriter(CultureInfo.InvariantCulture) { NewLine = "\n" };
        using var writer = new JsonTextWriter(text) { Formatting = formatting };
        writer.Object(writeMembers);
        return text.ToString();
    }
}
