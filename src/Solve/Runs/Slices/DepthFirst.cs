using System.Numerics;
using Erm.Certificates;
using Erm.Certify.Cases;

namespace Erm.Solve.Runs;

/// <summary>Depth-first branch-and-bound below one case, with any test for a leaf.</summary>
internal static class DepthFirst
{
    // Leaves depth for the plan above the slice.
    private const int MostDepth = Limits.TreeDepth - 100;

    /// <summary>The subtree in preorder, or null if the budget of leaves or of depth ran out.</summary>
    /// <param name="slice">The case to cover.</param>
    /// <param name="mostLeaves">The budget.</param>
    /// <param name="decide">Makes a case a leaf, or splits it, or gives up with null.</param>
    /// <param name="onNode">Is told of each node as it is made, and may throw to stop the search.</param>
    public static List<TreeNode>? Grow(
        Case slice, int mostLeaves, Func<Case, TreeNode?> decide, Action<TreeNode> onNode)
    {
        var (tree, leaves) = (new List<TreeNode>(), 0);
        var open = new Stack<(Case Case, int Depth)>([(slice, 0)]);
        while (open.TryPop(out var next))
        {
            if (leaves + open.Count >= mostLeaves || next.Depth > MostDepth || decide(next.Case) is not { } node)
            {
                return null;
            }

            tree.Add(node);
            onNode(node);
            if (node is TreeNode.Leaf)
            {
                leaves++;
                continue;
            }

            foreach (var child in SplitChooser.Children(next.Case, node).Reverse())
            {
                open.Push((child, next.Depth + 1));
            }
        }

        return tree;
    }

    /// <summary>
    /// The precision of a leaf that held after some steps. It allows half as many again, so that a checker that rounds
    /// differently, and so takes them in another order, also gets there.
    /// </summary>
    public static int Precision(int steps) => BitOperations.Log2((uint)((steps * 3 / 2) + 4)) + 1;
}
