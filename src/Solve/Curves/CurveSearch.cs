namespace Erm.Solve.Curves;

/// <summary>Local search for curves on which ERM does badly. It is deterministic.</summary>
internal static class CurveSearch
{
    private const int MostKinks = 6;
    private const double NewKinkLogWeight = -4;
    private static readonly double[] NewKinkQuantiles = [0.8, 0.97, 0.99, 0.997];

    /// <summary>
    /// The worst curve found with one kink, then with two, and so on. Each is searched for on demand.
    /// </summary>
    public static IEnumerable<FloatCurve> WorstByKinks() =>
        Grow([0, 0], coordinates => TriangleMixture.Curve(coordinates).Share).Select(TriangleMixture.Curve);

    /// <summary>A bad curve with a kink at the given quantile, judged by J over its revenue there.</summary>
    public static FloatCurve WorstThrough(double q, int kinks)
    {
        FloatCurve Through(double[] others) => TriangleMixture.Curve([TriangleMixture.LogOdds(q), 0, .. others]);
        double Cost(FloatCurve curve) => curve.Revenue() / curve.At(q);
        return Through(Grow([], others => Cost(Through(others))).ElementAt(kinks - 1));
    }

    /// <summary>A local search from the given curve. The result is never better for ERM than the start.</summary>
    public static FloatCurve Polish(FloatCurve start)
    {
        var first = TriangleMixture.Approximate(start, MostKinks);
        var polished = TriangleMixture.Curve(Descend(first, coordinates => TriangleMixture.Curve(coordinates).Share));
        return polished.Share < start.Share ? polished : start;
    }

    private static IEnumerable<double[]> Grow(double[] start, Func<double[], double> cost)
    {
        var best = start.Length == 0 ? start : Descend(start, cost);
        yield return best;
        for (var kinks = 2; kinks <= MostKinks; kinks++)
        {
            var previous = best;
            best = NewKinkQuantiles
                .Select(q => Descend([.. previous, TriangleMixture.LogOdds(q), NewKinkLogWeight], cost))
                .MinBy(cost)!;
            yield return best;
        }
    }

    private static double[] Descend(double[] start, Func<double[], double> cost) =>
        Descent.BySimplex(start, [0.5, 0.1], 1e-11, 300, cost);
}
