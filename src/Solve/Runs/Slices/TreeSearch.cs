using Erm.Certificates;
using Erm.Certify.Cases;
using Erm.Certify.Trees;
using Erm.Certify.Verdicts;
using Erm.Solve.Curves;
using Rationals;

namespace Erm.Solve.Runs;

/// <summary>The search for a tree of cases, slice by slice. A subtree depends on nothing but its slice.</summary>
/// <param name="strategy">The route.</param>
/// <param name="claim">What each leaf must reach.</param>
/// <param name="worst">The worst curve known. It only guides effort.</param>
/// <param name="mostLeaves">The budget of leaves for any one slice.</param>
internal sealed class TreeSearch(ITreeStrategy strategy, Rational claim, WorstShares worst, int mostLeaves)
{
    private readonly TreeCheck check = new(strategy.Test, claim);
    private readonly Margins margins = strategy.MarginsOver(claim, worst);

    public RunName Name => strategy.NameOf(claim);

    /// <summary>What the progress line says is going on.</summary>
    public string Task => $"searching for {ExactText.Format(claim)}";

    public Case Root => strategy.Test.Root;

    public SearchPlan Plan() =>
        SearchPlan.Numbered(strategy.Top(claim, margins), Root, slice => margins.Within(slice.Peak));

    /// <summary>About in proportion to the time that a slice takes.</summary>
    public long Cost(Case slice) => strategy.Cost(slice, margins.Within(slice.Peak));

    /// <summary>The subtree in preorder. Refuses if there is none within the budget.</summary>
    /// <param name="slice">The case to cover.</param>
    /// <param name="onNode">Is told of each node as it is made, and may throw to stop the search.</param>
    public List<TreeNode> Search(Case slice, Action<TreeNode> onNode) =>
        DepthFirst.Grow(
            slice, mostLeaves, strategy.Decider(slice, check.Goal(slice), margins.Within(slice.Peak)), onNode)
        ?? throw RefusalException.Unfinished(
            $"--max-leaves {mostLeaves}",
            $"the bound {ExactText.Format(claim)} is too close to call: the slice with the peak near "
            + $"{ExactText.RoundedDown(Grid.Value(slice.Peak.Low), 4)} did not close within the budget of "
            + $"{mostLeaves} leaves; raise that, or ask for less");

    /// <summary>Refuses a saved subtree unless it is complete and all its leaves hold. Uses one thread.</summary>
    public void Recheck(Case slice, List<TreeNode> subtree, string source)
    {
        var leaves = CaseTree.LeavesWithPrecision(subtree, source, slice).ToList();
        check.RequireAllHold(leaves, leaves.Count, source, CheckSettings.Quiet with { Threads = 1 });
    }

    public (string Text, SearchSummary? Summary) Certificate(List<TreeNode> tree) =>
        strategy.Certificate(claim, tree, margins);
}
