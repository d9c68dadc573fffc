using System.Globalization;

namespace Erm.Certificates;

/// <summary>Text from outside, made safe to print: it cannot forge a line of output or steer a terminal.</summary>
internal static class Printable
{
    private const int QuotedLength = 60;

    public static string Escape(string text) =>
        string.Concat(text.Select(letter => IsHidden(letter) ? $"\\u{(int)letter:x4}" : letter.ToString()));

    public static string Quote(string text) =>
        $"\"{Escape(text.Length <= QuotedLength ? text : text[..QuotedLength] + "...")}\"";

    private static bool IsHidden(char letter) => char.GetUnicodeCategory(letter)
        is UnicodeCategory.Control or UnicodeCategory.Format
        or UnicodeCategory.LineSeparator or UnicodeCategory.ParagraphSeparator;
}
