using System.Text.RegularExpressions;
using Erm.Certificates;

namespace Erm.CommandLine;

/// <summary>
/// Guesses what was meant by numbers with decimal commas, percent signs, brackets or other separators. A guess is only
/// ever shown: 1,2 may be one number or two, and 6% may be what is posted or what is taken off.
/// </summary>
internal static partial class Spelling
{
    /// <summary>The likeliest first.</summary>
    public static IEnumerable<string> Guesses(string text)
    {
        var bare = TightMark().Replace(text.Trim(' ', '[', ']', '(', ')', '{', '}', '"', '\'', ',', ';'), "$1");
        var items = Separator().Split(bare);
        var asTyped = string.Join(',', items);
        var withPoints = string.Join(',', items.Select(item => DecimalComma().Replace(item, "$1.$2")));
        string[] guesses = bare.Contains(';', StringComparison.Ordinal) ? [withPoints, asTyped] : [asTyped, withPoints];
        return guesses.Select(guess => Percentage().Replace(guess, AsDecimal)).Except([text]);
    }

    /// <summary>Whether a word may be the rest of a number, or of a list, that a space has cut in two.</summary>
    public static bool IsFragment(string word) => Fragment().IsMatch(word) && !Path.Exists(word);

    private static string AsDecimal(Match percentage) =>
        ExactText.Format(ExactText.Parse(percentage.Groups[1].Value, () => percentage.Value) / 100);

    [GeneratedRegex(@"\s*([:/])\s*|\s+(?=%)")]
    private static partial Regex TightMark();

    [GeneratedRegex(@"\s*;\s*|\s*,\s+|\s+,?")]
    private static partial Regex Separator();

    // From the right, since a list of weights starts with a whole 1.
    [GeneratedRegex(@"(?<![0-9.])([0-9]+),([0-9]+)(?![0-9.])", RegexOptions.RightToLeft)]
    private static partial Regex DecimalComma();

    [GeneratedRegex(@"(?<![0-9./])([0-9]{1,20}(?:\.[0-9]{1,20})?)%")]
    private static partial Regex Percentage();

    [GeneratedRegex(@"\A[0-9.,;:/%\])}]+\z")]
    private static partial Regex Fragment();
}
