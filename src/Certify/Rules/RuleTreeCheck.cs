using Erm.Certificates;
using Erm.Certificates.Rules;
using Erm.Certify.Cases;
using Erm.Certify.Verdicts;
using Rationals;

namespace Erm.Certify.Rules;

/// <summary>A rule's α ≥ claim if the tree is complete and each of its leaves holds for that rule.</summary>
internal sealed class RuleTreeCheck(Rule rule)
{
    /// <summary>Keeps the integer form within 64 bits.</summary>
    public const int MostSamples = 6;

    private readonly Rational curvature = PeakShift.Curvature(rule.Samples);

    public static Finding Run(CertificateFile file, CheckSettings settings)
    {
        var (rule, claim, tree, _) = RuleTreeCertificate.Read(file);
        RequireWithinLimits(rule, file.Members["rule"].Place);
        var leaves = CaseTree.LeavesWithPrecision(tree, file.Name, Case.Root);

        // A first pass finds a broken tree at once, before minutes are spent on its leaves.
        var (count, depth, ceiling) = (0, 0, 0L);
        foreach (var leaf in leaves)
        {
            (count, depth, ceiling) = (count + 1, Math.Max(depth, leaf.Depth), Math.Max(ceiling, leaf.Case.Ceiling));
        }

        new RuleTreeCheck(rule).RequireAllHold(leaves, count, claim, file.Name, settings);
        List<string> restsOn = ["the deviation bound (Lemmas 5, 7 and 26 to 33)"];
        restsOn.AddRange(ceiling > Grid.One ? ["the peak shift for any rule (Lemma 34)"] : []);
        restsOn.AddRange(settings.Arithmetic == Arithmetic.Fast ? ["the rounding of affine forms (Lemma 29)"] : []);
        return new Finding(
            new Guarantee(rule, DistributionClass.Regular),
            Side.Lower,
            claim,
            Basis.Proved,
            [new CheckedFile(file.Name, file.Sha256)],
            [$"a complete tree of depth {depth}, whose {count} leaves all reach the claim"],
            restsOn);
    }

    public static void RequireWithinLimits(Rule rule, string place)
    {
        if (rule.Samples > MostSamples)
        {
            throw RefusalException.Unfinished(place, $"past the limit of {MostSamples} samples for a lower bound");
        }

        // The least positive weight is 1.
        if (rule.Weights.Max() > Ratio.Most)
        {
            throw RefusalException.Unfinished(
                place, $"past the limit of {Ratio.Most} on the ratio of two positive weights for a lower bound");
        }
    }

    /// <summary>Not <see cref="Case.Surcharge"/>, which is for ERM on two samples alone.</summary>
    public Rational Surcharge(Case @case) => PeakShift.Surcharge(curvature, @case.Ceiling);

    public void RequireAllHold(IEnumerable<Leaf> leaves, int count, Rational claim, string file, CheckSettings settings)
    {
        RefusalException Short(Leaf leaf) => RefusalException.Rejected(
            CaseTree.Place(file, leaf.Node),
            $"leaf {leaf.Index} reaches only "
            + $"{ExactText.RoundedDown(BoundOf(leaf, settings.Arithmetic) - Surcharge(leaf.Case), 8)} "
            + $"at precision {leaf.Label}, short of the claim {ExactText.Format(claim)} for {rule}");
        using var progress = settings.Terminal.Progress($"checking {file}", "leaves");
        EveryItem.Require(
            leaves, count, leaf => Holds(leaf, claim, settings.Arithmetic), Short, settings.Threads, progress);
    }

    public bool Holds(Leaf leaf, Rational claim, Arithmetic arithmetic)
    {
        var (envelope, goal) = (new Envelope(leaf.Case), claim + Surcharge(leaf.Case));
        return envelope.IsEmpty || Bounds(envelope, leaf.Label, arithmetic).Any(bound => bound >= goal);
    }

    /// <summary>The best bound that the leaf's precision allows, before its surcharge. Its case is not empty.</summary>
    public Rational BoundOf(Leaf leaf, Arithmetic arithmetic) =>
        Bounds(new Envelope(leaf.Case), leaf.Label, arithmetic).Aggregate(Exact.Max);

    private IEnumerable<Rational> Bounds(Envelope envelope, int precision, Arithmetic arithmetic) =>
        DeviationBound.Refinements(rule, envelope, arithmetic).Take(1 + (1 << precision)).Select(bound => bound.Value);
}
