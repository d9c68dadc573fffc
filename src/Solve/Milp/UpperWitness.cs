using Erm.Certificates;
using Erm.Certificates.Milp;
using Erm.Certificates.Witnesses;
using Erm.Certify;
using Erm.Certify.Verdicts;
using Erm.Solve.Curves;
using Erm.Solve.Runs;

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

    /// <summary>Writes a witness beside a run's certificate, unless one there is as good. Says which.</summary>
    public static string KeepBeside(string runPath, UpperCertificate witness)
    {
        // Whatever else has the usual name is not ours to replace.
        var path = CertificateOutput.Variants(Path.ChangeExtension(runPath, null))
            .Select(stem => $"{stem}.witness.json")
            .First(name => !Path.Exists(name) || CertificateOutput.At(name)?.Kind == UpperCertificate.Kind);
        if (CertificateOutput.At(path) is { } earlier && earlier.Claim <= witness.Claim && Holds(earlier))
        {
            return $"kept {earlier.Name}, which proves α ≤ {ExactText.Format(earlier.Claim)}";
        }

        OutputFile.Write(path, witness.ToJson());
        return $"wrote {Printable.Escape(path)}";
    }

    private static bool Holds(CertificateFile witness)
    {
        try
        {
            return Audit.Check(witness, CheckSettings.Quiet).Bound == witness.Claim;
        }
        catch (RefusalException)
        {
            return false;
        }
    }
}
