using Erm.Certificates;
using Erm.Certificates.Ceilings;
using Erm.Certify.Verdicts;

namespace Erm.Certify.Ceilings;

/// <summary>α* ≤ claim if the file's mixture holds every rule to the claim, on one of the lattices tried.</summary>
internal static class CeilingCheck
{
    private const int ShownDigits = 8;

    public static Finding Run(CertificateFile file, CheckSettings settings)
    {
        var certificate = CeilingCertificate.Read(file);
        var (claim, subject, finest, components) = certificate;
        var mixture = new Mixture(subject, components, file.Name);

        // Coarse lattices come first, so that a loose claim is cheap whatever the file asks for.
        List<LatticeBound> bounds = [];
        foreach (var steps in new[] { finest / 64, finest / 16, finest / 4, finest })
        {
            if (steps >= CeilingCertificate.LeastSteps && !bounds.Any(bound => bound.Value <= claim))
            {
                bounds.Add(mixture.Bound(steps, settings));
            }
        }

        var best = bounds.MinBy(bound => bound.Value);
        var shown = $"at most {ExactText.RoundedUp(best.Value, ShownDigits)} at {best.Steps} steps, "
            + $"with a surcharge of {ExactText.RoundedUp(best.Surcharge, ShownDigits)}";
        var what = components.Count == 1 ? "one distribution" : $"a mixture of {components.Count} distributions";
        return best.Value <= claim
            ? new Finding(
                subject,
                Side.Upper,
                claim,
                Basis.Proved,
                [new CheckedFile(file.Name, file.Sha256)],
                [$"{what} at an unknown scale, on which any rule's share is {shown}"],
                ["the classes and the exponential (Lemmas 35 and 36)", "the ceiling for all rules (Lemmas 46 to 51)"],
                Result: certificate)
            : throw RefusalException.Rejected(
                $"{file.Name} (mixture)",
                $"any rule's share is shown only to be {shown}, which is above the claim {ExactText.Format(claim)}");
    }
}
