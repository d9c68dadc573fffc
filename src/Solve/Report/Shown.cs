using Erm.Certificates;
using Erm.Certify.Verdicts;
using Erm.Solve.Curves;
using Rationals;
using ScottPlot;

namespace Erm.Solve.Report;

/// <summary>Exact numbers as a chart needs them.</summary>
internal static class Shown
{
    private const int Places = 7;

    /// <summary>A coordinate in [0, 1]. A true claim may lie far outside.</summary>
    public static double Position(Rational value) => Approximately.Double(InUnitInterval(value));

    /// <summary>Scaled to maximum 1 before it is rounded, since a checked curve may have any scale.</summary>
    public static FloatCurve Curve(IReadOnlyList<CurvePoint> points)
    {
        var maximum = points.Select(point => point.R).Aggregate(Exact.Max);
        return FloatCurve.Of([.. points.Select(point => point with { R = point.R / maximum })]);
    }

    public static Coordinates[] Vertices(FloatCurve curve) =>
        [.. curve.Q.Zip(curve.R, (q, r) => new Coordinates(q, r))];

    /// <summary>A short label, rounded outward.</summary>
    public static string Bound(Side side, Rational value)
    {
        var share = InUnitInterval(value);
        var text = side == Side.Lower ? ExactText.RoundedDown(share, Places) : ExactText.RoundedUp(share, Places);
        return text.TrimEnd('0').TrimEnd('.');
    }

    public static string Bound(Finding finding) => Bound(finding.Side, finding.Bound);

    private static Rational InUnitInterval(Rational value) => Exact.Max(0, Exact.Min(1, value));
}
