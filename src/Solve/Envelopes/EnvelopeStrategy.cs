using Erm.Certificates;
using Erm.Certificates.Envelopes;
using Erm.Certify.Cases;
using Erm.Certify.Envelopes;
using Erm.Certify.Trees;
using Erm.Certify.Verdicts;
using Erm.Solve.Curves;
using Erm.Solve.Runs;
using Rationals;

namespace Erm.Solve.Envelopes;

/// <summary>Steers the search for an envelope-tree.</summary>
internal sealed class EnvelopeStrategy : ITreeStrategy
{
    public const int DefaultMostLeaves = 1500;

    private const double AmpleMargin = 0.005;
    private const int SampledKinks = 4;

    // With this margin plain intervals are quick, and the proof does without the peak shift.
    private const double PlainMargin = 0.01;
    private const int PlainSlices = 16;

    // Towards 0 and 1 anchors would crowd, and plain intervals do better.
    private const long FirstAnchor = Grid.One / 64;
    private const long LastAnchor = Grid.One / 8 * 7;

    // The surcharge takes this share of the margin. More means fewer slices, but harder ones.
    private const double SurchargeShare = 0.3;

    private static readonly double[] SampledPeaks = [0.02, 0.1, 0.2, 0.3, 0.4, 0.5, 0.65, 0.75, 0.85];

    public ILeafTest Test { get; } = new LowerCheck();

    public RunName NameOf(Rational claim) => RunName.OfClaim(claim);

    public Margins MarginsOver(Rational claim, WorstShares worst)
    {
        double ExcessAt(double peak)
        {
            if (peak == worst.Peak)
            {
                return 0;
            }

            var curve = CurveSearch.WorstThrough(peak, SampledKinks);
            return (curve.Revenue() / curve.At(peak)) - worst.Share;
        }

        var least = worst.Share - Approximately.Double(claim);
        return new Margins(least, AmpleMargin, [.. SampledPeaks, worst.Peak], ExcessAt);
    }

    public List<TreeNode> Top(Rational claim, Margins margins)
    {
        // The surcharge is about (ratio − 1)²/3.
        double Ratio(PeakInterval gap) => 1 + Math.Min(0.2, Math.Sqrt(3 * SurchargeShare * margins.Within(gap)));
        var plain = new TreeNode.Leaf(0);
        return margins.Least >= PlainMargin ? SearchPlan.Halves(0, Grid.One, PlainSlices) :
        [
            new TreeNode.PeakSplit(FirstAnchor), plain,
            new TreeNode.PeakSplit(LastAnchor), .. SearchPlan.Anchored(FirstAnchor, LastAnchor, Ratio), plain,
        ];
    }

    public long Cost(Case slice, double margin) => Effort.For(margin).Cost;

    public Func<Case, TreeNode?> Decider(Case slice, Rational goal, double margin)
    {
        var effort = Effort.For(margin);
        var wanted = Approximately.Double(goal) + effort.LeastRoom;
        var estimator = new Estimator(effort.Nodes);
        return @case =>
        {
            var envelope = new Envelope(@case);
            if (envelope.IsEmpty)
            {
                return new TreeNode.Leaf(0);
            }

            var estimate = estimator.Estimate(envelope);
            if (estimate < wanted)
            {
                return SplitChooser.Choose(estimator, @case, wanted - estimate);
            }

            var bound = LeafBound.Refine(envelope, Arithmetic.Fast, effort.MostBisections, goal);
            return bound.Value >= goal
                ? new TreeNode.Leaf(DepthFirst.Precision(bound.Bisections))
                : SplitChooser.Choose(estimator, @case, wanted - Approximately.Double(bound.Value));
        };
    }

    public (string Text, SearchSummary? Summary) Certificate(Rational claim, List<TreeNode> tree, Margins margins)
    {
        var estimator = new Estimator(Effort.For(margins.Least).Nodes);
        var leaves = CaseTree.Leaves(tree, "the tree").ToList();
        var weakest = leaves.MinBy(
            leaf => estimator.Estimate(new Envelope(leaf.Case)) - Approximately.Double(Test.Surcharge(leaf.Case)))!;

        // Bisection does not always raise the bound, and the leaf is known to pass the claim on the way.
        var bound = Test.BoundOf(weakest, Arithmetic.Fast) - Test.Surcharge(weakest.Case);
        var shown = Exact.Max(claim, Decimals.Down(bound, 9));
        var summary = new SearchSummary(tree.Count, leaves.Count, leaves.Max(leaf => leaf.Depth), weakest.Index, shown);
        return (new LowerCertificate(claim, tree, summary).ToJson(), summary);
    }
}
