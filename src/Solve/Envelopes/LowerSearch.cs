using Erm.Certificates;
using Erm.Certificates.Envelopes;
using Erm.Certify.Cases;
using Erm.Certify.Envelopes;
using Erm.Certify.Verdicts;
using Erm.Solve.Runs;
using Rationals;

namespace Erm.Solve.Envelopes;

/// <summary>The search for an envelope-tree.</summary>
/// <param name="claim">What each leaf must reach.</param>
/// <param name="margins">How far the worst curves are above that.</param>
/// <param name="mostLeaves">The budget of leaves for any one slice.</param>
internal sealed class LowerSearch(Rational claim, Margins margins, int mostLeaves) : ISliceSearch
{
    public const int DefaultMostLeaves = 1500;

    // With this margin plain intervals are quick, and the proof does without the peak shift.
    private const double PlainMargin = 0.01;
    private const int PlainSlices = 16;

    // Towards 0 and 1 anchors would crowd, and plain intervals do better.
    private const long FirstAnchor = Grid.One / 64;
    private const long LastAnchor = Grid.One / 8 * 7;

    // The surcharge takes this share of the margin. More means fewer slices, but harder ones.
    private const double SurchargeShare = 0.3;

    public RunName Name => RunName.OfClaim(claim);

    public string Task => $"searching for {ExactText.Format(claim)}";

    public SearchPlan Plan()
    {
        // The surcharge is about (ratio − 1)²/3.
        double Ratio(PeakInterval gap) => 1 + Math.Min(0.2, Math.Sqrt(3 * SurchargeShare * margins.Within(gap)));
        var plain = new TreeNode.Leaf(0);
        var top = margins.Least >= PlainMargin ? SearchPlan.Halves(0, Grid.One, PlainSlices) :
        [
            new TreeNode.PeakSplit(FirstAnchor), plain,
            new TreeNode.PeakSplit(LastAnchor), .. SearchPlan.Anchored(FirstAnchor, LastAnchor, Ratio), plain,
        ];
        return SearchPlan.Numbered(top, slice => margins.Within(slice.Peak));
    }

    public long Cost(Case slice) => Effort.For(margins.Within(slice.Peak)).Cost;

    public List<TreeNode> Search(Case slice, Action<TreeNode> onNode) =>
        SliceSearch.Run(slice, claim, margins.Within(slice.Peak), mostLeaves, onNode)
        ?? throw DepthFirst.OverBudget(slice, claim, mostLeaves);

    public void Recheck(Case slice, List<TreeNode> subtree, string source)
    {
        var leaves = CaseTree.LeavesWithPrecision(subtree, source, slice).ToList();
        LowerCheck.RequireAllHold(leaves, leaves.Count, claim, source, CheckSettings.Quiet with { Threads = 1 });
    }

    public LowerCertificate Certificate(List<TreeNode> tree) => new(claim, tree, Summarise(tree));

    private SearchSummary Summarise(List<TreeNode> tree)
    {
        var estimator = new Estimator(Effort.For(margins.Least).Nodes);
        var leaves = CaseTree.Leaves(tree, "the tree").ToList();
        var weakest = leaves.MinBy(
            leaf => estimator.Estimate(new Envelope(leaf.Case)) - Approximately.Double(leaf.Case.Surcharge))!;

        // Bisection does not always raise the bound, and the leaf is known to pass the claim on the way.
        var bound = LowerCheck.BoundOf(weakest, Arithmetic.Fast) - weakest.Case.Surcharge;
        var shown = Exact.Max(claim, Decimals.Down(bound, 9));
        return new SearchSummary(tree.Count, leaves.Count, leaves.Max(leaf => leaf.Depth), weakest.Index, shown);
    }
}
