using Erm.Solve.Curves;

namespace Erm.Solve.Rules.Witnesses;

/// <summary>
/// Coordinates in which every point is a concave curve, and the revenue at either end may be above 0. The first two
/// are the square roots of R(0) and R(1). The rest are those of a <see cref="TriangleMixture"/>, which is added.
/// </summary>
internal static class CurveMixture
{
    public const int Ends = 2;

    // A root only tends to 0 in a descent, and a witness is simpler with an end that is exactly 0.
    private const double LeastEnd = 1e-7;

    public static FloatCurve Curve(double[] coordinates)
    {
        var (q, r) = TriangleMixture.Curve(coordinates[Ends..]);
        var (first, last) = (coordinates[0] * coordinates[0], coordinates[1] * coordinates[1]);
        var least = LeastEnd * Math.Max(r.Max(), Math.Max(first, last));
        (first, last) = (first < least ? 0 : first, last < least ? 0 : last);
        return new FloatCurve(q, [.. q.Zip(r, (at, height) => height + (first * (1 - at)) + (last * at))]);
    }

    /// <summary>The mixture of a curve's ends and its heaviest kinks, scaled to a maximum of about 1.</summary>
    public static double[] Approximate(FloatCurve curve, int mostKinks)
    {
        var (first, last, top) = (curve.R[0], curve.R[^1], curve.R.Max());
        double[] rest = [.. curve.Q.Zip(curve.R, (q, r) => (r - (first * (1 - q)) - (last * q)) / top)];
        (rest[0], rest[^1]) = (0, 0);
        return
        [
            Math.Sqrt(first / top),
            Math.Sqrt(last / top),
            .. rest.Max() > LeastEnd ? TriangleMixture.Approximate(new FloatCurve(curve.Q, rest), mostKinks) : [],
        ];
    }
}
