namespace Erm.CurveInput;

/// <summary>One row of a text file, without the TeX or Markdown around it. A line may hold many rows.</summary>
internal sealed partial record TextRow(Func<string> Place, string Text, bool IsComment = false) : Cell(Text, Place)
{
    public const int LongestRow = Limits.JsonStringBytes;

    // A table on its side has all its points in one row.
    private const int LongestRowOfNumbers = 40 * Limits.CurvePoints;

    // Stands for a line break in a quoted cell. A decoded file has none.
    private const char Break = '\u2028';

    public static IEnumerable<TextRow> All(SourceText source)
    {
        using var lines = new StringReader(QuotedCell().Replace(source.Text, cell => cell.Value.Replace('\n', Break)));
        for (var number = 1; lines.ReadLine() is { } line; number++)
        {
            var (comment, lineNumber) = (CommentMark().Match(line), number);
            number += line.Count(Break);
            var parts = comment.Success
                ? [line[comment.Length..].Replace("*)", "")]
                : Parts(Markup().Replace(line.Replace(Break, ' '), "${quoted}"));
            foreach (var part in parts)
            {
                var row = new TextRow(() => $"{source.Name}, line {lineNumber}", part, comment.Success);
                var limit = part.Length > LongestRow && !row.IsComment && Numbers().IsMatch(part)
                    ? LongestRowOfNumbers
                    : LongestRow;
                if (part.Length > limit)
                {
                    throw Unfinished(row.Place(), $"the row is past the limit of {limit} characters");
                }

                if (!Rule().IsMatch(part))
                {
                    yield return row;
                }
            }
        }
    }

    private static IEnumerable<string> Parts(string line) => Coordinates().IsMatch(line)
        ? Coordinate().Each(line).Select(coordinate => coordinate.Value[1..^1])
        : TexRow().Each(line).Select(row => row.Groups["row"].Value);

    // A quote in a comment opens no cell, nor does a ditto mark.
    [GeneratedRegex("""(?<!\S)(#|//|%\ ?\p{L}).*|(?<![^,;\s])"(?!\n[0-9])(?>[^"]+|"")*"(?![^,;\s])""")]
    private static partial Regex QuotedCell();

    // A spreadsheet's error, such as #N/A or #DIV/0!, starts a damaged row and not a comment.
    [GeneratedRegex(
        @"\A(?>\s*)(%|//|\(\*(?!.*\*\).*[0-9])|#(?![\p{Lu}#¡¿](?>[\p{Lu}#/0.!?]*)(?>[,;\s]+)[-+.""#0-9]))")]
    private static partial Regex CommentMark();

    // A percent sign after a number is not taken for a comment, unless words follow it.
    [GeneratedRegex(
        $$"""
        (?x)(?<quoted>"[^"]*")
        | \A(?>\s*)(\\addplot|table\b|coordinates\b)[^(]*\{
        | \A(?>\s*)(```|\\(addlegendentry|legend|caption|label)\b).*
        | \A(?>\s*)\[[0-9]+,\]
        | \\(hline|toprule|midrule|bottomrule|end\{\w+\})
        | (?=[\#/%])(?<=\S\s+)(\#|{{CommentSlashes}}|%\ ?\p{L}).*
        | (?<=(\\\\|[{});])\ ?)%.*
        | \}\ ?;?(?>\s*)(?=%|\z)
        """)]
    private static partial Regex Markup();

    [GeneratedRegex(@"\A(?>[\s\[{]*)(?>\([^()]*\)[\s,;]*)+(?>[\s\]};]*)\z")]
    private static partial Regex Coordinates();

    [GeneratedRegex(@"\([^()]*\)")]
    private static partial Regex Coordinate();

    [GeneratedRegex(@"(?<row>.+?)(\\\\|\z)|\\\\")]
    private static partial Regex TexRow();

    // Bare separators and brackets, or a line drawn across a table.
    [GeneratedRegex(@"\A(?>[\s,;|&""\\\[\]{}]*)\z|\A(?>[\s|:+]*([-=]{3}|_)[-=_\s|:+]*)\z")]
    private static partial Regex Rule();

    [GeneratedRegex(@"\A[^0-9]{0,100}(?>[0-9][-+0-9.eE/%]*[-+,;\s""]{0,20})+\z")]
    private static partial Regex Numbers();
}
