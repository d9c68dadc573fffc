using Erm.Certificates;
using Erm.Certificates.Rules;
using Erm.Certify.Classes;
using Erm.Certify.Curves;
using Erm.Certify.Verdicts;
using Erm.Output;

namespace Erm.Certify.Rules.Witnesses;

/// <summary>Lemma 24 (witnesses): a rule's α is at most the claim if its share on one member of the class is.</summary>
internal static class RuleWitnessCheck
{
    private const int ShownDigits = 9;
    private const int FewestCells = 64;
    private static readonly int[] DigitsToTry = [ShownDigits, 20, RuleLimits.EnclosureDigits];

    public static Finding Run(CertificateFile file, CheckSettings settings)
    {
        var certificate = RuleWitnessCertificate.Read(file);
        var (claim, subject, _, _) = certificate;
        var curve = Distribution(certificate, (index, cause) =>
            RefusalException.Rejected($"{file.Name} ({certificate.Member}[{index}])", cause));
        Enclosure Shown(Func<Progress, Enclosure> enclose)
        {
            using var progress = settings.Terminal.Progress($"integrating {file.Name}", "ranks");
            return enclose(progress);
        }

        if (Enclosures(subject, curve).Select(Shown).Where(share => share.High <= claim || share.Low > claim)
            .Take(1).ToList() is not [var (low, high)])
        {
            throw RefusalException.Unfinished(
                $"{file.Name} (claim)",
                $"too close to call: the share of {subject.Rule} agrees with the claim to {DigitsToTry[^1]} digits");
        }

        var shown = $"the share of {subject.Rule} is in "
            + $"[{ExactText.RoundedDown(low, ShownDigits)}, {ExactText.RoundedUp(high, ShownDigits)}]";

        // Lemma 24: a price that is posted from within an atom truly earns more than J counts.
        var isSmoothed = curve.Pieces[^1].Slope == 0
            && subject.Rule.Ranks.SelectMany(subject.Rule.Posts).Any(draw => draw.Factor == 1);
        var limit = isSmoothed ? ", in the limit as its atom is spread out" : "";
        return high <= claim
            ? new Finding(
                subject,
                Side.Upper,
                claim,
                Basis.Proved,
                [new CheckedFile(file.Name, file.Sha256)],
                [$"{certificate.Described}, on which {shown}{limit}"],
                [
                    "the reduction to concave prices for any rule (Lemmas 1, 23 and 24), in its class (Lemma 35)",
                    "the enclosures of the integral and of exponentials (Lemmas 25, 36 and 37)",
                ],
                Result: certificate)
            : throw RefusalException.Rejected(
                $"{file.Name} ({certificate.Member})", $"{shown}, above the claim {ExactText.Format(claim)}");
    }

    /// <summary>Shows that a witness lies in its class, by Lemma 35 (classes).</summary>
    /// <param name="witness">Its claim is not looked at.</param>
    /// <param name="refuse">Makes the exception to throw, from the index of the point at fault and the cause.</param>
    public static PriceCurve Distribution(RuleWitnessCertificate witness, Func<int, string, Exception> refuse) =>
        witness.Subject.Class == DistributionClass.Mhr
            ? PriceCurve.Create(witness.Prices!, refuse)
            : PriceCurve.Of(RevenueCurve.Create(witness.Curve, refuse));

    /// <summary>
    /// Ever dearer ways to enclose the share. Cells are tried while they are fewer than half the parts.
    /// </summary>
    private static IEnumerable<Func<Progress, Enclosure>> Enclosures(Guarantee subject, PriceCurve curve)
    {
        var parts = curve.Pieces.Count * (subject.Samples + subject.Rule.Lottery.Count);
        for (var next = FewestCells; 2 * next < parts; next *= 4)
        {
            var cells = next;
            yield return progress => CoarseShare.Enclose(subject, curve, cells, progress);
        }

        foreach (var digits in DigitsToTry)
        {
            yield return progress => RuleRevenue.Enclose(subject, curve, digits, progress);
        }
    }
}
