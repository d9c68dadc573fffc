using System.Text;

namespace Erm.Output;

/// <summary>Standard output or error, readable in any locale. Any thread may write.</summary>
/// <param name="open">Is called late, since a closed stream cannot even be opened.</param>
/// <param name="mayFail">Text that cannot be written is dropped: a lost message must not stop the work.</param>
internal sealed class StandardStream(Func<TextWriter> open, bool mayFail) : TextWriter
{
    private static readonly Dictionary<char, string> Spellings = new()
    {
        ['α'] = "alpha",
        ['η'] = "eta",
        ['γ'] = "gamma",
        ['≤'] = "<=",
        ['≥'] = ">=",
        ['≈'] = "~",
        ['−'] = "-",
        ['×'] = "x",
        ['…'] = "...",
    };

    public override Encoding Encoding => Encoding.Unicode;

    public override void Write(char value) => Write(value.ToString());

    public override void WriteLine(string? value) => Write(value + NewLine);

    public override void Write(string? value)
    {
        try
        {
            var writer = open();
            writer.Write(value is null || writer.Encoding.WebName == "utf-8" ? value : InAscii(value));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            if (!mayFail)
            {
                throw new IOException($"the output cannot be written ({error.Message})", error);
            }
        }
    }

    // A legacy encoding would print both ≤ and ≥ as "?". JSON takes only escapes, which keep its meaning.
    private static string InAscii(string text) => string.Concat(text.Select(letter =>
        char.IsAscii(letter) ? letter.ToString()
        : !text.StartsWith('{') && Spellings.TryGetValue(letter, out var spelling) ? spelling
        : $"\\u{(int)letter:x4}"));
}
