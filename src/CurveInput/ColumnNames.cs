using System.Text.RegularExpressions;
using Erm.Certificates;

namespace Erm.CurveInput;

/// <summary>What headers and JSON keys call the two columns. A unit in brackets or a subscript may follow.</summary>
internal static partial class ColumnNames
{
    private const string Suffix = @"(_\w+)? ?([(\[].*[)\]])?\z";

    public static bool NamesBoth(IReadOnlyList<string> names) =>
        names.Any(Quantile().IsMatch) && names.Any(Revenue().IsMatch);

    /// <summary>Prices in place of revenues can make a concave curve too, and would give a wrong answer.</summary>
    public static bool NamesPricesOnly(IReadOnlyList<string> names) =>
        names.Any(Quantile().IsMatch) && names.Any(Price().IsMatch) && !names.Any(Revenue().IsMatch);

    /// <summary>The positions of q and R.</summary>
    public static (int Q, int R) Find(IReadOnlyList<string> names, Func<string> place)
    {
        int Only(Regex pattern, string column) =>
            names.Index().Where(name => pattern.IsMatch(name.Item)).ToList() switch
            {
                [var only] => only.Index,
                [] => throw RefusalException.Malformed(place(), $"nothing here is named {column}"),
                var several => throw RefusalException.Malformed(
                    place(),
                    $"ambiguous: {Printable.Quote(several[0].Item)} and {Printable.Quote(several[1].Item)} "
                    + $"could each be {column}"),
            };
        return (Only(Quantile(), "q"), Only(Revenue(), "R"));
    }

    [GeneratedRegex(@"\A(q|x|quantile?s?)" + Suffix, RegexOptions.IgnoreCase)]
    private static partial Regex Quantile();

    [GeneratedRegex(@"\A(r|y|rev|revenues?)" + Suffix, RegexOptions.IgnoreCase)]
    private static partial Regex Revenue();

    [GeneratedRegex(@"\A(p|prices?)" + Suffix, RegexOptions.IgnoreCase)]
    private static partial Regex Price();
}
