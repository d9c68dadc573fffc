namespace Erm.Solve.Curves;

/// <summary>
/// Coordinates in which every point is a concave curve: a weighted sum of triangles, one for each kink.
/// Each kink has two coordinates, the log-odds of its quantile and the logarithm of its weight.
/// </summary>
internal static class TriangleMixture
{
    // Keeps kinks far enough from 0, 1 and each other for slopes to be accurate.
    private const double MostLogOdds = 13;
    private const double LeastGap = 1e-9;
    private const double MostLogWeight = 40;

    public static double LogOdds(double q) => Math.Clamp(Math.Log(q / (1 - q)), -MostLogOdds, MostLogOdds);

    public static double Quantile(double logOdds) =>
        1 / (1 + Math.Exp(-Math.Clamp(logOdds, -MostLogOdds, MostLogOdds)));

    public static FloatCurve Curve(double[] coordinates)
    {
        var kinks = coordinates.Chunk(2)
            .Select(
                kink => (Q: Quantile(kink[0]), Weight: Math.Exp(Math.Clamp(kink[1], -MostLogWeight, MostLogWeight))))
            .OrderBy(kink => kink.Q)
            .ToArray();
        List<double> quantiles = [0];
        foreach (var (q, _) in kinks)
        {
            if (q - quantiles[^1] > LeastGap)
            {
                quantiles.Add(q);
            }
        }

        quantiles.Add(1);
        var revenues =
            quantiles.Select(q => kinks.Sum(kink => kink.Weight * Math.Min(q / kink.Q, (1 - q) / (1 - kink.Q))));
        return new FloatCurve([.. quantiles], [.. revenues]);
    }

    /// <summary>
    /// The mixture of a curve's heaviest kinks. A revenue above 0 at an end counts as a kink beside it.
    /// </summary>
    public static double[] Approximate(FloatCurve curve, int mostKinks)
    {
        var (q, r) = curve;
        double Slope(int i) => (r[i + 1] - r[i]) / (q[i + 1] - q[i]);
        double Weight(int i) => i == 0 || i == q.Length - 1 ? r[i] : (Slope(i - 1) - Slope(i)) * q[i] * (1 - q[i]);
        return
        [
            .. Enumerable.Range(0, q.Length)
                .Where(i => Weight(i) > 1e-7 * r.Max())
                .OrderByDescending(Weight)
                .Take(mostKinks)
                .SelectMany(i => new[] { LogOdds(q[i]), Math.Log(Weight(i)) }),
        ];
    }
}
