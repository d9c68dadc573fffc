using Erm.Certificates;
using Erm.Certificates.Witnesses;
using Erm.Certify.Curves;
using Erm.Certify.Verdicts;

namespace Erm.Certify.Witnesses;

/// <summary>α ≤ claim if one concave curve has J ≤ claim.</summary>
internal static class UpperCheck
{
    private const int ShownDigits = 12;

    // The last is past the digits that a claim can have.
    private static readonly int[] DigitsToTry = [ShownDigits + 3, 100, 2 * Limits.NumberDigits];

    public static Finding Run(CertificateFile file, CheckSettings settings)
    {
        var (claim, points) = UpperCertificate.Read(file);
        var curve = RevenueCurve.Create(
            points, (index, cause) => RefusalException.Rejected($"{file.Name} (curve[{index}])", cause));
        foreach (var digits in DigitsToTry)
        {
            using var progress = settings.Terminal.Progress($"integrating {file.Name}", "pieces");
            var (low, high) = ErmRevenue.Enclose(curve, digits, progress);
            var shown = $"[{ExactText.RoundedDown(low, ShownDigits)}, {ExactText.RoundedUp(high, ShownDigits)}]";
            if (high <= claim)
            {
                return new Finding(
                    Subject.Alpha,
                    Side.Upper,
                    claim,
                    Basis.Proved,
                    [new CheckedFile(file.Name, file.Sha256)],
                    [$"a concave curve of {points.Count} points, on which ERM's share is in {shown}"],
                    [Finding.PapersReduction, "the exact integral (Lemmas 2 and 3)"]);
            }

            if (low > claim)
            {
                throw RefusalException.Rejected(
                    $"{file.Name} (curve)", $"ERM's share is in {shown}, above the claim {ExactText.Format(claim)}");
            }
        }

        throw RefusalException.Unfinished(
            $"{file.Name} (claim)",
            $"too close to call: ERM's share agrees with the claim to {DigitsToTry[^1]} digits");
    }
}
