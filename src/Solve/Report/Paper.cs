using System.Globalization;
using Erm.Solve.Milp;
using ScottPlot;

namespace Erm.Solve.Report;

/// <summary>Numbers from the text and figures of Ahunbay and Vetta's paper. The report checks none of them.</summary>
internal static class Paper
{
    public const string Citation = "M. Ş. Ahunbay and A. Vetta, “Improved Two Sample Revenue Guarantees via "
        + "Mixed-Integer Linear Programming”, arXiv:2103.00235";

    public const double Lower = 0.5914;
    public const double Upper = 0.61035;

    public static Coordinates[] UpperProgramValues => Column("milp_n80");

    public static Coordinates[] UpperProgramCurveShares => Column("integral_of_milp_curve");

    public static Coordinates[] GridSearch => Column("grid_search");

    /// <summary>The paper prints its curves for k = 15 and k = 45, at n = 80.</summary>
    public static Coordinates[] Curve(int k) => Column($"curve_k{k}");

    private static Coordinates[] Column(string name)
    {
        var rows = Embedded.Text("paper-figures.csv").Split('\n', StringSplitOptions.RemoveEmptyEntries);
        var column = Array.IndexOf(rows[0].Split(','), name);
        return
        [
            .. rows.Skip(1)
                .Select(row => row.Split(',').Select(cell => double.Parse(cell, CultureInfo.InvariantCulture)).ToList())
                .Select(row => new Coordinates(row[0], row[column])),
        ];
    }
}
