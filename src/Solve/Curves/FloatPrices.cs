using Erm.Certificates;
using Erm.Certificates.Classes;
using Erm.Certificates.Geometry;

namespace Erm.Solve.Curves;

/// <summary>
/// A distribution in floating point: its price at some z, and the slope after the last. It proves nothing.
/// </summary>
internal sealed record FloatPrices(DistributionClass Class, double[] Z, double[] P, double Slope)
{
    /// <summary>The least upper bound of the revenue.</summary>
    public double Optimum => Math.Max(Revenue(PeakZ), LastRevenue);

    /// <summary>A quantile at which the revenue is greatest.</summary>
    public double Peak => LastRevenue > Revenue(PeakZ) ? 1 : 1 - Class.Sales(PeakZ);

    private double LastRevenue => Class == DistributionClass.Regular ? Slope : 0;

    // Between vertices a regular revenue is monotone, and an MHR one peaks where the price equals its slope.
    private double PeakZ => Z
        .Concat(Z.Select((z, i) => Class == DistributionClass.Mhr ? Math.Max(z, z + 1 - (P[i] / SlopeAfter(i))) : z))
        .MaxBy(Revenue);

    public static FloatPrices Of(DistributionClass @class, PriceTable table) => new(
        @class,
        [.. table.Points.Select(point => Approximately.Double(point.Z))],
        [.. table.Points.Select(point => Approximately.Double(point.P))],
        Approximately.Double(table.Slope));

    public static FloatPrices Of(FloatCurve curve) => new(
        DistributionClass.Regular,
        [.. curve.Q[..^1].Select(q => q / (1 - q))],
        [.. curve.Q[..^1].Zip(curve.R, (q, r) => r / (1 - q))],
        curve.R[^1]);

    public double SlopeAfter(int point) =>
        point == Z.Length - 1 ? Slope : Math.Max(0, (P[point + 1] - P[point]) / (Z[point + 1] - Z[point]));

    public double Price(double z)
    {
        var i = Array.FindLastIndex(Z, start => start <= z);
        return P[i] + (SlopeAfter(i) * (z - Z[i]));
    }

    /// <summary>The chance of a value of at least this price.</summary>
    public double Sales(double price) => Array.FindLastIndex(P, start => start < price) is var i and >= 0
        ? Class.Sales(Z[i] + ((price - P[i]) / SlopeAfter(i)))
        : 1;

    /// <summary>The revenue by quantile, which is made of straight pieces only in the regular class.</summary>
    public FloatCurve ToCurve() => Class == DistributionClass.Regular
        ? new([.. Z.Select(z => z / (1 + z)), 1], [.. Z.Zip(P, (z, p) => p / (1 + z)), Slope])
        : throw new InvalidOperationException("An MHR revenue curve is not made of straight pieces.");

    /// <summary>Rounds to decimals, and mends the concavity that rounding may have dented.</summary>
    public PriceTable ToTable(int places, int? slopePlaces = null)
    {
        var slope = Decimals.Nearest(Slope, slopePlaces ?? places);
        var hull = ConcaveHull.Of(
            [.. Z.Zip(P, (z, p) => new CurvePoint(Decimals.Nearest(z, places), Decimals.Nearest(p, places)))]);
        while (hull is [.., var before, var last] && last.R - before.R <= slope * (last.Q - before.Q))
        {
            hull.RemoveAt(hull.Count - 1);
        }

        return new PriceTable(hull.ConvertAll(point => new PricePoint(point.Q, point.R)), slope);
    }

    private double Revenue(double z) => Price(z) * Class.Sales(z);
}
