using Erm.Certificates;

namespace Erm.Certify.Cases;

/// <param name="Index">The leaf's number in preorder, from 0.</param>
/// <param name="Node">Its position in the tree's array.</param>
internal sealed record Leaf(int Index, int Node, int Depth, Case Case, int Label);

/// <summary>Lemma 5 (cover): the leaves of a complete tree account for every curve.</summary>
internal static class CaseTree
{
    /// <summary>
    /// Streams the leaves with their cases. The tree is known to be complete only once the stream has ended.
    /// </summary>
    /// <param name="nodes">The tree in preorder.</param>
    /// <param name="file">The name to give in a refusal.</param>
    /// <param name="root">The case that the tree covers, if it is only a part of a certificate's.</param>
    public static IEnumerable<Leaf> Leaves(IEnumerable<TreeNode> nodes, string file, Case? root = null)
    {
        var uncovered = new Stack<(Case Case, int Depth)>([(root ?? Case.Root, 0)]);
        var leaves = 0;
        foreach (var (position, node) in nodes.Index())
        {
            if (!uncovered.TryPop(out var next))
            {
                throw RefusalException.Rejected(
                    Place(file, position), "this node follows a tree that is already complete");
            }

            if (next.Depth > Limits.TreeDepth)
            {
                throw RefusalException.Unfinished(
                    Place(file, position), $"the tree is past the limit of depth {Limits.TreeDepth}");
            }

            if (node is TreeNode.Leaf leaf)
            {
                yield return new Leaf(leaves++, position, next.Depth, next.Case, leaf.Label);
                continue;
            }

            var children = next.Case.Children(node, cause => RefusalException.Rejected(Place(file, position), cause));
            foreach (var child in children.Reverse())
            {
                uncovered.Push((child, next.Depth + 1));
            }
        }

        if (uncovered.Count > 0)
        {
            throw RefusalException.Rejected(
                $"{file} (tree)", $"the tree is incomplete: it ends with {uncovered.Count} case(s) not covered");
        }
    }

    /// <summary>The leaves of a tree in which each label is a precision, and so has a limit.</summary>
    public static IEnumerable<Leaf> LeavesWithPrecision(IEnumerable<TreeNode> nodes, string file, Case root) =>
        Leaves(nodes, file, root).Select(leaf => leaf.Label <= Limits.LeafPrecision
            ? leaf
            : throw RefusalException.Unfinished(
                Place(file, leaf.Node), $"leaf precision {leaf.Label} is past the limit of {Limits.LeafPrecision}"));

    public static string Place(string file, int node) => $"{file} (tree[{node}])";
}
