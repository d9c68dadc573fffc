using System.Text.RegularExpressions;
using Erm.Certificates;

namespace Erm.CurveInput;

/// <summary>One row of a text file, without the TeX or Markdown around it. A line may hold many rows.</summary>
internal sealed partial record TextRow(string File, int Line, string Text, bool IsComment = false)
{
    private const int LongestRow = Limits.JsonStringBytes;

    public string Place() => $"{File}, line {Line}";

    public static IEnumerable<TextRow> All(string file, string text)
    {
        using var lines = new StringReader(text.Replace('\u2028', '\n').Replace('\u2029', '\n'));
        for (var number = 1; lines.ReadLine() is { } line; number++)
        {
            if (string.IsNullOrWhiteSpace(line))
            {
                continue;
            }

            var comment = CommentMark().Match(line);
            foreach (var part in comment.Success ? [line[comment.Length..]] : Parts(Markup().Replace(line, "")))
            {
                var row = new TextRow(file, number, part, comment.Success);
                if (part.Length > LongestRow)
                {
                    throw RefusalException.Unfinished(
                        row.Place(), $"the row is past the limit of {LongestRow} characters");
                }

                if (!Rule().IsMatch(part))
                {
                    yield return row;
                }
            }
        }
    }

    private static IEnumerable<string> Parts(string line) => Coordinates().IsMatch(line)
        ? Each(Coordinate(), line).Select(coordinate => coordinate[1..^1])
        : Each(TexRow(), line);

    // Unlike Matches, this does not keep what it has passed.
    private static IEnumerable<string> Each(Regex pattern, string line)
    {
        for (var match = pattern.Match(line); match.Success; match = match.NextMatch())
        {
            yield return match.Groups["row"].Value;
        }
    }

    // A spreadsheet's error, such as #N/A or #DIV/0!, starts a damaged row and not a comment.
    [GeneratedRegex(@"\A(?>\s*)(%|//|#(?![\p{Lu}#¡¿](?>[\p{Lu}#/0.!?]*)(?>[,;\s]+)[-+.""#0-9]))")]
    private static partial Regex CommentMark();

    // A percent sign after a number is not taken for a comment, unless words follow it.
    [GeneratedRegex(
        """
        \A(?>\s*)(\\addplot|table\b|coordinates\b)[^(]*\{
        | \A(?>\s*)(```|\\(addlegendentry|legend|caption|label)\b).*
        | \\(hline|toprule|midrule|bottomrule|end\{\w+\})
        | (?=[\#/%])(?<=\S\s+)(\#|//|%\ ?\p{L}).*
        | (?<=[\\{});]\ ?)%.*
        | \}\ ?;?(?>\s*)(?=%|\z)
        """,
        RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Markup();

    [GeneratedRegex(@"\A(?>[\s\[{]*)(?>\([^()]*\)[\s,;]*)+(?>[\s\]};]*)\z")]
    private static partial Regex Coordinates();

    [GeneratedRegex(@"(?<row>\([^()]*\))")]
    private static partial Regex Coordinate();

    [GeneratedRegex(@"(?<row>.+?)(\\\\|\z)|\\\\")]
    private static partial Regex TexRow();

    // Bare separators and brackets, or a line drawn across a table.
    [GeneratedRegex(@"\A(?>[\s,;|&""\\\[\]{}]*)\z|\A(?>[\s|:+]*[-=]{3}[-=\s|:+]*)\z")]
    private static partial Regex Rule();
}
