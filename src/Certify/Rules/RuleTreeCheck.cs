using Erm.Certificates;
using Erm.Certificates.Rules;
using Erm.Certify.Cases;
using Erm.Certify.Rules.AffineArithmetic;
using Erm.Certify.Rules.Deviation;
using Erm.Certify.Rules.Steering;
using Erm.Certify.Trees;
using Erm.Certify.Verdicts;
using Rationals;

namespace Erm.Certify.Rules;

/// <summary>
/// The leaves of a rule-tree, which the deviation bound tests for the rule and the class in the file.
/// </summary>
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
        (Subject, curvature) = (subject, PeakShift.Curvature(subject.Class, subject.Samples));
    }

    public Guarantee Subject { get; }

    public Case Root => IsMhr ? MhrCase.Root : Case.Root;

    private bool IsMhr => Subject.Class == DistributionClass.Mhr;

    public static Finding Run(CertificateFile file, CheckSettings settings)
    {
        var (subject, claim, tree, _) = RuleTreeCertificate.Read(file);
        return new TreeCheck(new RuleTreeCheck(subject, file.Members["rule"].Place), claim).Run(tree, file, settings);
    }

    public static void RequireWithinLimits(Guarantee subject, string place)
    {
        void Require(bool holds, string limit)
        {
            if (!holds)
            {
                throw RefusalException.Unfinished(place, $"past the limit of {limit} for a lower bound");
            }
        }

        // The least positive weight is 1.
        var rule = subject.Rule;
        Require(rule.Samples <= MostSamples, $"{MostSamples} samples");
        Require(rule.Weights.Max() <= Ratio.Most, $"{Ratio.Most} on the ratio of two positive weights");
        Require(rule.Ranks.SelectMany(rule.Posts).All(draw => draw.Factor <= Ratio.Most), $"{Ratio.Most} on a markup");
    }

    public Envelope EnvelopeOf(Case @case) => IsMhr ? MhrCase.EnvelopeOf(@case) : new Envelope(@case);

    /// <summary>The revenue of which a claim is a share, in the case's own scale.</summary>
    public Rational PeakRevenue(Case @case) => IsMhr ? MhrCase.PeakRevenue(@case) : 1;

    public Rational Surcharge(Case @case) => PeakShift.Surcharge(curvature, @case.Ceiling);

    public bool Reaches(Leaf leaf, Rational goal, Arithmetic arithmetic) =>
        goal <= 0 || EnvelopeOf(leaf.Case).IsEmpty
        || Share(leaf.Case, Effort.OfPrecision(leaf.Label), goal, arithmetic) >= goal;

    public Rational BoundOf(Leaf leaf, Arithmetic arithmetic) =>
        Share(leaf.Case, Effort.OfPrecision(leaf.Label), goal: 2, arithmetic);

    /// <summary>At most the share on each curve of a case. The effort and the goal only say when to stop.</summary>
    public Rational Share(Case @case, Effort effort, Rational goal, Arithmetic arithmetic)
    {
        var (outline, unit) = (new Outline(EnvelopeOf(@case)), PeakRevenue(@case));
        Rational Revenue<T>()
            where T : struct, IScalar<T>
        {
            var bound = new DeviationBound<T>(Subject, outline);
            new Refinement<T>(Subject.Rule, bound).Towards(goal * unit, effort);
            return bound.Value;
        }

        // Lemma 26 needs an L that is not 0 throughout. Without one, J ≥ 0 is all that we know.
        return !outline.Lower.Any(vertex => vertex.R > 0) ? 0
            : (arithmetic == Arithmetic.Fast ? Revenue<FixedPoint>() : Revenue<ExactNumber>()) / unit;
    }

    public IEnumerable<string> RestsOn(bool hasAnchors, Arithmetic arithmetic)
    {
        List<string> lemmas =
        [
            "a rule's revenue as an integral over a concave curve, atoms included (Lemmas 1, 23 and 24)",
            "a distribution of the class as such a curve (Lemmas 35 and 40)",
            "the cover by cases, and their envelopes (Lemmas 5 and 7)",
            "the deviation bound (Lemmas 26 to 33, 41 and 45)",
        ];
        lemmas.AddRange(IsMhr ? ["the cases of the MHR class, and their exponentials (Lemmas 36, 42 and 43)"] : []);
        lemmas.AddRange(hasAnchors
            ? [$"the peak shift (Lemma 6), with the surcharge for any rule (Lemma {(IsMhr ? 44 : 34)})"]
            : []);
        lemmas.AddRange(arithmetic == Arithmetic.Fast
            ? ["the rounding of affine forms (Lemma 29), with the bound on heights in Lemma 11"]
            : []);
        return lemmas;
    }
}
