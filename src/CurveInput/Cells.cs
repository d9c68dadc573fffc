using System.Text;
using System.Text.RegularExpressions;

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
            var cells when cells.Count(WrittenNumber.Resembles) >= 2 => 2,
            var cells when Filled(cells).Count >= 2 || (cells.Count >= 2 && separator == ofHeader) => 1,
            _ => 0,
        });
    }

    public static List<string> Filled(List<string> cells) => cells.FindAll(cell => cell.Length > 0);

    /// <summary>The cells, unquoted, without empty ones at the end.</summary>
    public static List<string> Split(string row, char separator)
    {
        List<string> cells = [];
        var (cell, quoted) = (new StringBuilder(), false);
        foreach (var letter in row)
        {
            quoted ^= letter == '"';
            if (!quoted && (separator == Spaces ? char.IsWhiteSpace(letter) : letter == separator))
            {
                cells.Add(Unwrapped(cell));
                cell.Clear();
            }
            else
            {
                cell.Append(letter);
            }
        }

        cells.Add(Unwrapped(cell));
        return separator == Spaces ? Filled(cells) : cells[..(cells.FindLastIndex(text => text.Length > 0) + 1)];
    }

    // The apostrophe of R' is part of the name.
    private static string Unwrapped(StringBuilder cell) =>
        cell.ToString().Trim() is var text && text is [var first, .., '\''] && char.IsLetter(first)
            ? text
            : text.Trim(Wrapping).Trim();

    [GeneratedRegex(@"\A(?>\s*)(?>[-+0-9eE/]+(,[-+0-9eE]+)?(\s+|\z)){2,}\z")]
    private static partial Regex SpacedDecimalCommas();
}
