using System.Text.Json;

namespace Erm.Certificates;

/// <summary>A JSON text that has passed one strict reading: RFC 8259, no key twice, nothing after the end.</summary>
internal sealed class JsonSource
{
    // One more than the limit, so that our message comes before the reader's.
    public static readonly JsonReaderOptions Options = new() { MaxDepth = Limits.JsonNesting + 1 };

    private readonly string name;

    private JsonSource(string name, ReadOnlyMemory<byte> utf8) => (this.name, Utf8Text) = (name, utf8);

    public ReadOnlyMemory<byte> Utf8Text { get; }

    public static JsonField Parse(string name, ReadOnlyMemory<byte> content)
    {
        var source = new JsonSource(name, InputFile.ToUtf8(content, name));
        var start = source.Utf8Text.Span.IndexOfAnyExcept(" \t\r\n"u8);
        if (start < 0)
        {
            throw RefusalException.Malformed(name, "the file is empty");
        }

        return new JsonField(source, start..source.ReadStrictly(), "");
    }

    public string Place(int offset)
    {
        var before = Utf8Text.Span[..offset];
        return $"{name}, line {before.Count((byte)'\n') + 1}, column {offset - before.LastIndexOf((byte)'\n')}";
    }

    /// <returns>The offset at which the top value ends.</returns>
    private int ReadStrictly()
    {
        // Not the final block, so that a cut-off text shows as a lack of tokens and gets its own message.
        var reader = new Utf8JsonReader(Utf8Text.Span, isFinalBlock: false, new JsonReaderState(Options));
        var keysOfOpenObjects = new Stack<HashSet<string>>();
        try
        {
            do
            {
                if (!reader.Read())
                {
                    throw RefusalException.Malformed(Place(Utf8Text.Length), "the JSON ends early; is it truncated?");
                }

                Admit(ref reader, keysOfOpenObjects);
            }
            while (reader.CurrentDepth > 0
                || reader.TokenType is JsonTokenType.StartObject or JsonTokenType.StartArray);
        }
        catch (JsonException error)
        {
            var cause = error.Message.Split([" LineNumber:", " Change the reader"], StringSplitOptions.None)[0];
            throw RefusalException.Malformed(
                $"{name}, line {error.LineNumber + 1}, column {error.BytePositionInLine + 1}",
                $"not valid JSON: {Printable.Escape(cause)}");
        }

        var end = (int)reader.BytesConsumed;
        var trailing = Utf8Text.Span[end..].IndexOfAnyExcept(" \t\r\n"u8);
        return trailing < 0
            ? end
            : throw RefusalException.Malformed(Place(end + trailing), "trailing content after the JSON value");
    }

    private void Admit(ref Utf8JsonReader reader, Stack<HashSet<string>> keysOfOpenObjects)
    {
        var offset = (int)reader.TokenStartIndex;
        switch (reader.TokenType)
        {
            case JsonTokenType.StartObject or JsonTokenType.StartArray when reader.CurrentDepth >= Limits.JsonNesting:
                throw RefusalException.Unfinished(Place(offset), $"nesting is past the limit of {Limits.JsonNesting}");
            case JsonTokenType.StartObject:
                keysOfOpenObjects.Push([]);
                break;
            case JsonTokenType.EndObject:
                keysOfOpenObjects.Pop();
                break;
            case JsonTokenType.String:
                ReadText(ref reader);
                break;
            case JsonTokenType.PropertyName:
                var key = ReadText(ref reader);
                if (!keysOfOpenObjects.Peek().Add(key))
                {
                    throw RefusalException.Malformed(Place(offset), $"duplicate key {Printable.Quote(key)}");
                }

                if (keysOfOpenObjects.Peek().Count > Limits.JsonKeys)
                {
                    throw RefusalException.Unfinished(Place(offset), $"past the limit of {Limits.JsonKeys} keys");
                }

                break;
        }
    }

    private string ReadText(ref Utf8JsonReader reader)
    {
        var offset = (int)reader.TokenStartIndex;
        if (reader.ValueSpan.Length > Limits.JsonStringBytes)
        {
            throw RefusalException.Unfinished(
                Place(offset), $"the string is past the limit of {Limits.JsonStringBytes} bytes");
        }

        try
        {
            return reader.GetString()!;
        }
        catch (InvalidOperationException)
        {
            throw RefusalException.Malformed(Place(offset), "the string is not valid Unicode");
        }
    }
}
