using Erm.Solve.Curves;
using Rationals;

namespace Erm.Solve.Milp;

/// <summary>The worst curve of the grid for one peak. Eta is its share, by the exact integral, rounded up.</summary>
internal sealed record GridMinimum(Rational Peak, Rational Q2, Rational R2, Rational R3, Rational Eta);

/// <summary>
/// The paper's search for η(q_OPT) (eqn:eta), on its grid: the least concave curves on or above (0, 0), (q_OPT, 1),
/// (q₂, r₂) and (1, r₃). Quantiles are in 80ths, and revenues in 1000ths.
/// </summary>
internal static class GridSearch
{
    public const int Steps = 80;

    private const int FirstQ2 = 71;
    private const int RevenueSteps = 1000;
    private const int LastR2 = 300;
    private const int LastR3 = 18;
    private const int EtaPlaces = 12;

    /// <summary>The minimum for each peak 0, 1/80, and so on to 1.</summary>
    public static IReadOnlyList<GridMinimum> Run(int threads) =>
    [
        .. ParallelEnumerable.Range(0, Steps + 1).AsOrdered()
            .WithDegreeOfParallelism(Math.Min(threads, Steps))
            .Select(peak => At(peak)),
    ];

    public static GridMinimum At(int peak, int lastR3 = LastR3)
    {
        var grid = from q2 in Enumerable.Range(FirstQ2, Steps - FirstQ2 + 1)
                   from r2 in Enumerable.Range(0, LastR2 + 1)
                   from r3 in Enumerable.Range(0, lastR3 + 1)
                   select (Q2: q2, R2: r2, R3: r3);
        var best = grid.MinBy(point => Curve(peak, point.Q2, point.R2, point.R3).Share);

        // The vertices are short decimals, so the witness is that very curve.
        var share = Witness.Near(Curve(peak, best.Q2, best.R2, best.R3)).Share.High;
        return new GridMinimum(
            new Rational(peak, Steps),
            new Rational(best.Q2, Steps),
            new Rational(best.R2, RevenueSteps),
            new Rational(best.R3, RevenueSteps),
            Decimals.Up(share, EtaPlaces));
    }

    private static FloatCurve Curve(int peak, int q2, int r2, int r3)
    {
        // Before the peak the second point is always under the hull, since r₂ is far below q₂.
        var end = q2 == Steps ? Math.Max(r2, r3) : r3;
        var isKink = peak < q2 && (r2 - end) * (Steps - peak) > (RevenueSteps - end) * (Steps - q2);
        (int Q, int R)[] candidates = [(0, 0), (peak, RevenueSteps), (q2, r2), (Steps, end)];
        bool[] isVertex = [peak > 0, true, isKink && q2 < Steps, peak < Steps];
        var vertices = candidates.Where((_, i) => isVertex[i]).ToArray();
        return new FloatCurve(
            Array.ConvertAll(vertices, vertex => (double)vertex.Q / Steps),
            Array.ConvertAll(vertices, vertex => (double)vertex.R / RevenueSteps));
    }
}
