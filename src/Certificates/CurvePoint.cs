using Rationals;

namespace Erm.Certificates;

/// <summary>A vertex of a revenue curve: revenue R at quantile Q.</summary>
internal readonly record struct CurvePoint(Rational Q, Rational R)
{
    public static List<CurvePoint> ReadAll(JsonField curve) =>
    [
        .. curve.ItemsUpTo(Limits.CurvePoints, "curve points")
            .Select(point => point.Pair())
            .Select(pair => new CurvePoint(pair.First.Number(), pair.Second.Number())),
    ];
}
