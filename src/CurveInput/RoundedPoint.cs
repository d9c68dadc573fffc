namespace Erm.CurveInput;

/// <summary>A point, and the most that rounding can have moved each of its coordinates.</summary>
/// <param name="IsNoisy">Whether the file shows the noise of floating-point arithmetic as well.</param>
internal sealed record RoundedPoint(
    CurvePoint Exact, Rational QError, Rational RError, bool IsNoisy, Func<string> Place)
{
    public static List<RoundedPoint> AllOf(List<WrittenPoint> points)
    {
        var quantiles = ColumnPrecision.Of(points.Select(point => point.Q));
        var revenues = ColumnPrecision.Of(points.Select(point => point.R));
        var isNoisy = revenues.ShowsMachineNoise || (quantiles.ShowsMachineNoise && revenues.Digits > 0);

        // Quantiles that are shorter than the revenues beside them are an exact grid.
        var quantilesAreRounded = revenues.Digits > 0 && quantiles.Places >= Math.Min(revenues.Places, revenues.Digits);
        return points.ConvertAll(point => new RoundedPoint(
            new(point.Q.Value, point.R.Value),
            quantilesAreRounded && point.Q.Value < 1 ? quantiles.Error(point.Q) : 0,
            revenues.Error(point.R),
            isNoisy,
            point.Place));
    }
}
