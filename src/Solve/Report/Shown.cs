using Erm.Certificates;
using Erm.Certificates.Classes;
using Erm.Certify.Classes;
using Erm.Certify.Verdicts;
using Erm.Solve.Curves;
using Rationals;
using ScottPlot;

namespace Erm.Solve.Report;

/// <summary>Exact numbers as a chart needs them.</summary>
internal static class Shown
{
    private const int Places = 7;
    private const int CurveSteps = 200;

    /// <summary>A coordinate in [0, 1]. A true claim may lie far outside.</summary>
    public static double Position(Rational value) => Approximately.Double(InUnitInterval(value));

    public static double? Position(Finding? finding) => finding is null ? null : Position(finding.Bound);

    public static string Samples(int count) => count == 1 ? "1 sample" : $"{count} samples";

    /// <summary>The revenue at equal steps of the quantile, with maximum 1. The prices may have any scale.</summary>
    public static FloatCurve MhrCurve(PriceTable table)
    {
        // The price at z = 1 is within a factor of e of the optimal revenue.
        var exact = PriceCurve.Create(table, (_, cause) => new InvalidOperationException(cause));
        var unit = exact.Price(1);
        double Revenue(double q) =>
            (1 - q) * Approximately.Double(exact.Price(Decimals.Nearest(-Math.Log(1 - q), Places)) / unit);
        var quantiles = Enumerable.Range(0, CurveSteps + 1).Select(step => (double)step / CurveSteps).ToArray();
        double[] revenues = [.. quantiles[..^1].Select(Revenue), 0];
        var maximum = revenues.Max();
        return new FloatCurve(quantiles, [.. revenues.Select(revenue => revenue / maximum)]);
    }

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
