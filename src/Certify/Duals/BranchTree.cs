using System.Collections.Immutable;
using Erm.Certificates;
using Erm.Certificates.Duals;
using Erm.Certify.Programs;

namespace Erm.Certify.Duals;

/// <summary>A leaf with its box: the variables in Fixed have those values, and each other one lies in [0, 1].</summary>
/// <param name="Position">Its position in the tree's array.</param>
internal sealed record BoxedLeaf(int Position, BranchNode.Leaf Leaf, ImmutableDictionary<int, int> Fixed);

/// <summary>Lemma 21 (branches): each point whose indicators are all 0 or 1 lies in the box of some leaf.</summary>
internal static class BranchTree
{
    /// <param name="model">The linearisation whose indicators the tree branches on.</param>
    /// <param name="nodes">The tree in preorder.</param>
    /// <param name="place">Names a node by its position, for a refusal.</param>
    public static List<BoxedLeaf> Leaves(Linearisation model, IReadOnlyList<BranchNode> nodes, Func<int, string> place)
    {
        var uncovered = new Stack<ImmutableDictionary<int, int>>([[]]);
        List<BoxedLeaf> leaves = [];
        foreach (var (position, node) in nodes.Index())
        {
            if (!uncovered.TryPop(out var box))
            {
                throw RefusalException.Rejected(place(position), "this node follows a tree that is already complete");
            }

            if (node is not BranchNode.Branch(var s, var t))
            {
                leaves.Add(new BoxedLeaf(position, (BranchNode.Leaf)node, box));
                continue;
            }

            if (model.W.GetValueOrDefault(new Indicator(s, t)) is not { Terms: [var (variable, _)] })
            {
                throw RefusalException.Rejected(place(position), $"w({s}, {t}) is no variable of this program");
            }

            if (box.ContainsKey(variable))
            {
                throw RefusalException.Rejected(place(position), $"a branch above this one has fixed w({s}, {t})");
            }

            uncovered.Push(box.Add(variable, 1));
            uncovered.Push(box.Add(variable, 0));
        }

        return uncovered.Count == 0
            ? leaves
            : throw RefusalException.Rejected(
                place(nodes.Count), $"the tree is incomplete: it ends with {uncovered.Count} branch(es) not covered");
    }
}
