using Erm.Certificates;
using Rationals;

namespace Erm.Certify.Curves;

/// <summary>A concave, non-negative, piecewise-linear curve on [0, 1], scaled so that its maximum is 1.</summary>
internal sealed class RevenueCurve
{
    private RevenueCurve(IReadOnlyList<CurvePoint> points) => Points = points;

    public IReadOnlyList<CurvePoint> Points { get; }

    /// <param name="points">The vertices, at any scale.</param>
    /// <param name="refuse">Makes the exception to throw, from the index of the point at fault and the cause.</param>
    public static RevenueCurve Create(IReadOnlyList<CurvePoint> points, Func<int, string, Exception> refuse)
    {
        void Require(bool holds, int index, string cause)
        {
            if (!holds)
            {
                throw refuse(index, cause);
            }
        }

        Require(points.Count >= 2, 0, "a curve needs at least two points");
        Require(points[0].Q == 0, 0, "the curve must start at q = 0");
        for (var i = 0; i < points.Count; i++)
        {
            Require(i == 0 || points[i - 1].Q < points[i].Q, i, "q must rise from each point to the next");
            Require(points[i].R >= 0, i, "the revenue is negative");
        }

        Require(points[^1].Q == 1, points.Count - 1, "the curve must end at q = 1");
        for (var i = 1; i < points.Count - 1; i++)
        {
            Require(
                Slope(points[i - 1], points[i]) >= Slope(points[i], points[i + 1]),
                i,
                "the curve is not concave: this point lies below the chord of its neighbours");
        }

        var maximum = points.Select(point => point.R).Aggregate(Exact.Max);
        Require(maximum > 0, 0, "the revenue is 0 everywhere");
        return new RevenueCurve([.. points.Select(point => point with { R = (point.R / maximum).CanonicalForm })]);
    }

    public static Rational Slope(CurvePoint from, CurvePoint to) => (to.R - from.R) / (to.Q - from.Q);
}
