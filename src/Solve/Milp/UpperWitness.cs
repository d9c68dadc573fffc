using Erm.Certificates;
using Erm.Certificates.Milp;
using Erm.Certificates.Witnesses;
using Erm.Solve.Curves;

namespace Erm.Solve.Milp;

/// <summary>Turns the curves of the upper program into exact witnesses.</summary>
internal static class UpperWitness
{
    private const int ClaimPlaces = 8;

    public static Witness Of(MilpInstance instance, bool polish = false)
    {
        var plain = Witness.Near(
            FloatCurve.Of([.. instance.Gauge.Zip(instance.Incumbent!.R, (q, r) => new CurvePoint(q, r))]));
        if (!polish)
        {
            return plain;
        }

        // The search needs the hull, since the solver's curve is concave only within its tolerance.
        var polished = Witness.Near(CurveSearch.Polish(FloatCurve.Of(plain.Points)));
        return polished.Share.High < plain.Share.High ? polished : plain;
    }

    public static UpperCertificate Certificate(Witness witness) =>
        new(Decimals.Up(witness.Share.High, ClaimPlaces), witness.Points);
}
