using Erm.Certificates;
using Erm.Certificates.Rules;
using Erm.Certify.Curves;
using Erm.Certify.Verdicts;

namespace Erm.Certify.Rules.Witnesses;

/// <summary>Lemma 24 (witnesses): a rule's α is at most the claim if its J on one concave curve is.</summary>
internal static class RuleWitnessCheck
{
    private const int ShownDigits = 9;
    private static readonly int[] DigitsToTry = [ShownDigits, 20, RuleLimits.EnclosureDigits];

    public static Finding Run(CertificateFile file, CheckSettings settings)
    {
        var certificate = RuleWitnessCertificate.Read(file);
        var (claim, rule, points) = certificate;
        var curve = RevenueCurve.Create(
            points, (index, cause) => RefusalException.Rejected($"{file.Name} (curve[{index}])", cause));
        Enclosure Enclose(int digits)
        {
            using var progress = settings.Terminal.Progress($"integrating {file.Name}", "ranks");
            return RuleRevenue.Enclose(rule, curve, digits, progress);
        }

        if (DigitsToTry.Select(Enclose).Where(share => share.High <= claim || share.Low > claim).Take(1).ToList()
            is not [var (low, high)])
        {
            throw RefusalException.Unfinished(
                $"{file.Name} (claim)",
                $"too close to call: the share of {rule} agrees with the claim to {DigitsToTry[^1]} digits");
        }

        var shown = $"the share of {rule} is in "
            + $"[{ExactText.RoundedDown(low, ShownDigits)}, {ExactText.RoundedUp(high, ShownDigits)}]";
        return high <= claim
            ? new Finding(
                new Guarantee(rule, DistributionClass.Regular),
                Side.Upper,
                claim,
                Basis.Proved,
                [new CheckedFile(file.Name, file.Sha256)],
                [$"a concave curve of {points.Count} points, on which {shown}"],
                [
                    "the reduction to concave curves for any rule (Lemmas 1, 23 and 24)",
                    "the integral's enclosure (Lemma 25, with facts from Lemma 2)",
                ],
                Result: certificate)
            : throw RefusalException.Rejected(
                $"{file.Name} (curve)", $"{shown}, above the claim {ExactText.Format(claim)}");
    }
}
