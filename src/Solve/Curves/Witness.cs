using Erm.Certificates;
using Erm.Certificates.Geometry;
using Erm.Certify.Curves;
using Rationals;

namespace Erm.Solve.Curves;

/// <summary>An exactly concave curve near a floating-point one, with its share as the checker encloses it.</summary>
internal sealed record Witness(IReadOnlyList<CurvePoint> Points, Enclosure Share)
{
    private const int DefaultPlaces = 9;
    private const int ShareDigits = 15;

    public static Witness Near(FloatCurve curve, int places = DefaultPlaces) =>
        Near(curve, places, exact => ErmRevenue.Enclose(exact, ShareDigits));

    /// <summary>Rounds the curve to decimals, and takes the concave hull, which rounding may have dented.</summary>
    public static Witness Near(FloatCurve curve, int places, Func<RevenueCurve, Enclosure> share)
    {
        Rational Decimal(double value) => Decimals.Nearest(value, places);
        var maximum = curve.R.Max();
        var points = ConcaveHull.Of(
            [.. curve.Q.Zip(curve.R, (q, r) => new CurvePoint(Decimal(q), Decimal(r / maximum)))]);
        var exact =
            RevenueCurve.Create(points, (index, cause) => new InvalidOperationException($"point {index}: {cause}"));
        return new Witness(points, share(exact));
    }

    /// <summary>The simplest curve whose share is low enough, or else the worst that the search finds.</summary>
    public static (FloatCurve Curve, Witness Witness) Search(Func<Rational, bool> isLowEnough)
    {
        (FloatCurve Curve, Witness Witness) found = default;
        foreach (var curve in CurveSearch.WorstByKinks())
        {
            found = (curve, Near(curve));
            if (isLowEnough(found.Witness.Share.High))
            {
                break;
            }
        }

        return found;
    }

    /// <summary>The curve as a file that erm-certify eval reads.</summary>
    public IEnumerable<string> CsvLines() =>
        Points.Select(point => $"{ExactText.Format(point.Q)},{ExactText.Format(point.R)}").Prepend("q,R");
}
