using System.Globalization;
using ScottPlot;

namespace Erm.Solve.Report;

/// <summary>Numbers from the text and figures of Ahunbay and Vetta's paper. The report checks none of them.</summary>
internal static class Paper
{
    public const string Citation = "M. Ş. Ahunbay and A. Vetta, “Improved Two Sample Revenue Guarantees via "
        + "Mixed-Integer Linear Programming”, arXiv:2103.00235";

    public const double Lower = 0.5914;
    public const double Upper = 0.61035;

    public static Coordinates[] UpperProgramValues => Column("bounds-by-peak.csv", 1);

    public static Coordinates[] UpperProgramCurveShares => Column("bounds-by-peak.csv", 2);

    public static Coordinates[] GridSearch => Column("bounds-by-peak.csv", 3);

    /// <summary>The paper prints its curves for k = 15 and k = 45, at n = 80.</summary>
    public static Coordinates[] Curve(int k) => Column($"curve-k{k}.csv", 1);

    private static Coordinates[] Column(string table, int column) =>
    [
        .. Embedded.Text(table).Split('\n', StringSplitOptions.RemoveEmptyEntries).Skip(1)
            .Select(row => Array.ConvertAll(row.Split(','), cell => double.Parse(cell, CultureInfo.InvariantCulture)))
            .Select(row => new Coordinates(row[0], row[column])),
    ];
}
