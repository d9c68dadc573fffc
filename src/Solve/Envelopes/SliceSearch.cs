using Erm.Certificates;
using Erm.Certify.Cases;
using Erm.Certify.Envelopes;
using Erm.Certify.Verdicts;
using Erm.Solve.Runs;
using Rationals;

namespace Erm.Solve.Envelopes;

/// <summary>Searches below one case. A leaf is closed only when the checker's own bound holds.</summary>
internal static class SliceSearch
{
    /// <summary>The subtree in preorder, or null if the budget of leaves or of depth ran out.</summary>
    /// <param name="slice">The case to cover.</param>
    /// <param name="claim">What each leaf must reach.</param>
    /// <param name="margin">About how far the worst curve of the slice is above the claim.</param>
    /// <param name="mostLeaves">The budget.</param>
    /// <param name="onNode">Is told of each node as it is made, and may throw to stop the search.</param>
    public static List<TreeNode>? Run(
        Case slice, Rational claim, double margin, int mostLeaves, Action<TreeNode> onNode)
    {
        var goal = claim + slice.Surcharge;
        var effort = Effort.For(margin);
        var wanted = Approximately.Double(goal) + effort.LeastRoom;
        var estimator = new Estimator(effort.Nodes);

        TreeNode? Decide(Case @case)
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
        }

        return DepthFirst.Grow(slice, mostLeaves, Decide, onNode);
    }
}
