using Erm.Certificates;
using Erm.Certificates.Rules;
using Erm.Certify.Cases;
using Erm.Certify.Trees;
using Erm.Certify.Verdicts;
using Rationals;

namespace Erm.Certify.Rules;

/// <summary>The leaves of a rule-tree, which the deviation bound tests for the rule that the file states.</summary>
internal sealed class RuleTreeCheck : ILeafTest
{
    /// <summary>Keeps the integer form within 64 bits.</summary>
    public const int MostSamples = 6;

    private readonly Rational curvature;

    /// <param name="subject">The rule and the class. Past the bound's limits they are refused.</param>
    /// <param name="place">Where they are stated.</param>
    public RuleTreeCheck(Guarantee subject, string place = "the rule")
    {
        RequireWithinLimits(subject, place);
        (Subject, curvature) = (subject, PeakShift.Curvature(subject.Samples));
    }

    public Guarantee Subject { get; }

    public Case Root => Case.Root;

    public static Finding Run(CertificateFile file, CheckSettings settings)
    {
        var (subject, claim, tree, _) = RuleTreeCertificate.Read(file);
        return new TreeCheck(new RuleTreeCheck(subject, file.Members["rule"].Place), claim).Run(tree, file, settings);
    }

    public static void RequireWithinLimits(Guarantee subject, string place)
    {
        if (subject.Class != DistributionClass.Regular || subject.Rule.Discount is null)
        {
            throw RefusalException.Unfinished(
                place, "a lower bound needs the regular class, and a rule that posts the chosen price at one discount");
        }

        if (subject.Samples > MostSamples)
        {
            throw RefusalException.Unfinished(place, $"past the limit of {MostSamples} samples for a lower bound");
        }

        // The least positive weight is 1.
        if (subject.Rule.Weights.Max() > Ratio.Most)
        {
            throw RefusalException.Unfinished(
                place, $"past the limit of {Ratio.Most} on the ratio of two positive weights for a lower bound");
        }
    }

    public Rational Surcharge(Case @case) => PeakShift.Surcharge(curvature, @case.Ceiling);

    public bool Reaches(Leaf leaf, Rational goal, Arithmetic arithmetic)
    {
        var envelope = new Envelope(leaf.Case);
        return envelope.IsEmpty || Bounds(envelope, leaf.Label, arithmetic).Any(bound => bound >= goal);
    }

    public Rational BoundOf(Leaf leaf, Arithmetic arithmetic) =>
        Bounds(new Envelope(leaf.Case), leaf.Label, arithmetic).Aggregate(Exact.Max);

    public IEnumerable<string> RestsOn(bool hasAnchors, Arithmetic arithmetic)
    {
        List<string> lemmas =
        [
            "a rule's revenue as an integral over a concave curve, atoms included (Lemmas 1, 23 and 24)",
            "the cover by cases, and their envelopes (Lemmas 5 and 7)",
            "the deviation bound (Lemmas 26 to 33)",
        ];
        lemmas.AddRange(hasAnchors ? ["the peak shift (Lemma 6), with the surcharge for any rule (Lemma 34)"] : []);
        lemmas.AddRange(arithmetic == Arithmetic.Fast
            ? ["the rounding of affine forms (Lemma 29), with the bound on heights in Lemma 11"]
            : []);
        return lemmas;
    }

    private IEnumerable<Rational> Bounds(Envelope envelope, int precision, Arithmetic arithmetic) =>
        DeviationBound.Refinements(Subject.Rule, envelope, arithmetic)
            .Take(1 + (1 << precision))
            .Select(bound => bound.Value);
}
