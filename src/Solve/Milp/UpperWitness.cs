using Erm.Certificates;
using Erm.Certificates.Milp;
using Erm.Solve.Curves;

namespace Erm.Solve.Milp;

/// <summary>Turns the curves of the upper program into exact witnesses.</summary>
internal static class UpperWitness
{
    private const int ClaimPlaces = 8;

    public static Witness Of(MilpInstance instance, bool polish = false)
    {
        var curve = new FloatCurve([.. instance.Gauge.Select(Doubles.Near)], [.. instance.Incumbent!.R.Select(Doubles.Near)]);
        var plain = Witness.Near(curve);
        if (!polish)
        {
            return plain;
        }

        // The search needs the hull, since the solver's curve is concave only within its tolerance.
        var hull = new FloatCurve(
            [.. plain.Points.Select(point => Doubles.Near(point.Q))], [.. plain.Points.Select(point => Doubles.Near(point.R))]);
        var polished = Witness.Near(CurveSearch.Polish(hull));
        return polished.Share.High < plain.Share.High ? polished : plain;
    }

    public static UpperCertificate Certificate(Witness witness) => new(
        Exact.Ceiling(witness.Share.High * ExactText.PowerOfTen(ClaimPlaces)) * ExactText.PowerOfTen(-ClaimPlaces),
        witness.Points);
}
