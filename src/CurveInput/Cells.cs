namespace Erm.CurveInput;

/// <summary>Cuts a row into cells.</summary>
internal static partial class Cells
{
    /// <summary>As a separator, stands for any run of white space.</summary>
    public const char Spaces = ' ';

    private static readonly char[] Wrapping = ['"', '\'', '“', '”', '$'];

    /// <summary>The first separator that gives two numbers, or failing that, the first that gives two cells.</summary>
    public static char GuessSeparator(string row, char? ofHeader)
    {
        // In "0,5 0,25" the commas are decimal marks.
        var candidates = SpacedDecimalCommas().IsMatch(row) ? ";|&\t ," : ";|&\t, ";
        return candidates.MaxBy(separator => Split(row, separator) switch
        {
            var cells when cells.Count(IsNumber) >= 2 => 2,
            var cells when Filled(cells).Count >= 2 || (cells.Count >= 2 && separator == ofHeader) => 1,
            _ => 0,
        });
    }

    public static List<string> Filled(List<string> cells) => cells.FindAll(cell => cell.Length > 0);

    /// <summary>The cells, unquoted, without empty ones at the end.</summary>
    public static List<string> Split(string row, char separator)
    {
        List<string> cells = [];
        var (start, quoted) = (0, false);
        for (var at = 0; at < row.Length; at++)
        {
            quoted ^= row[at] == '"';
            if (!quoted && (separator == Spaces ? char.IsWhiteSpace(row[at]) : row[at] == separator))
            {
                cells.Add(Unwrapped(row[start..at].Trim()));
                start = at + 1;
            }
        }

        cells.Add(Unwrapped(row[start..].Trim()));
        return separator == Spaces ? Filled(cells) : cells[..(cells.FindLastIndex(text => text.Length > 0) + 1)];
    }

    /// <summary>Refuses a number that a space has cut, since its other part would pass for a note.</summary>
    public static void RequireUncut(List<List<string>> rows, Func<int, string> place)
    {
        var hasNotes = rows.Count(cells => !cells.All(IsNumber)) * 2 > rows.Count;
        foreach (var (row, cells) in rows.Index())
        {
            // "1 1/2" and "1 000" are two numbers, unless they leave their row without a note.
            var lacksNote = hasNotes && cells.All(IsNumber);
            if (cells.Zip(cells.Skip(1), (left, right) => CutNumber().Match($"{left} {right}"))
                .FirstOrDefault(cut => cut.Success && (lacksNote || !cut.Groups["plain"].Success)) is { } odd)
            {
                throw Malformed(place(row), $"ambiguous: {Quote(odd.Value)} may be one number; close it up");
            }
        }
    }

    // The apostrophe of R' is part of the name.
    private static string Unwrapped(string cell) =>
        cell is [var first, .., '\''] && char.IsLetter(first) ? cell : cell.Trim(Wrapping).Trim();

    [GeneratedRegex(@"\A(?>\s*)(?>[-+0-9eE/%]+(,[-+0-9eE%]+)?(\s+|\z)){2,}\z")]
    private static partial Regex SpacedDecimalCommas();

    [GeneratedRegex(@"\A(?>[-+0-9.,]+)([/*×^]+ [0-9].*| ([/*×·^÷⁄]+[-(.0-9]|x10|[eE][-+−][0-9]|\\?[%‰/]\z|\p{No}).*"
        + @"|(?<![.,].*) (?<plain>[0-9]+/[0-9]+|[.,][0-9]+|[0-9]{3})\z)")]
    private static partial Regex CutNumber();
}
