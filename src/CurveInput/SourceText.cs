using System.Text;
using System.Text.Unicode;

namespace Erm.CurveInput;

/// <summary>A decoded file, whose lines all end in \n.</summary>
internal sealed record SourceText(string Name, string Text)
{
    private const char DosEndOfFile = '\u001a';

    public static SourceText Decode(string name, ReadOnlyMemory<byte> content)
    {
        var bytes = InputFile.ToUtf8(content, name).Span;
        if (bytes.Contains((byte)0))
        {
            throw Malformed(name, "this is not a text file; save a spreadsheet or a matrix as CSV");
        }

        // Legacy code pages agree on digits and separators, so it does not matter which one this is.
        var text = (Utf8.IsValid(bytes) ? Encoding.UTF8 : Encoding.Latin1).GetString(bytes).TrimEnd(DosEndOfFile);
        return new(
            name, text.Replace("\r\n", "\n").Replace('\r', '\n').Replace('\u2028', '\n').Replace('\u2029', '\n'));
    }

    public string Line(int offset) => $"{Name}, line {Text.AsSpan(0, offset).Count('\n') + 1}";

    public string Place(int offset) => $"{Line(offset)}, column {offset - Text.AsSpan(0, offset).LastIndexOf('\n')}";
}
