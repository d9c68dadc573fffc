using Erm.Certificates;
using Erm.Certify.Cases;

namespace Erm.Solve.Runs;

/// <summary>
/// The top of a tree. It cuts the peak's range into slices, which are searched, saved and sharded one by one. Each
/// is a leaf here, and its label is its number. Numbers follow the margins, so that each shard gets hard ones.
/// </summary>
internal sealed record SearchPlan(IReadOnlyList<TreeNode> Top, Case Root)
{
    /// <summary>Numbers the leaves of a tree in order of their margins.</summary>
    public static SearchPlan Numbered(IEnumerable<TreeNode> tree, Case root, Func<Case, double> margin)
    {
        var top = tree.ToList();
        var order = CaseTree.Leaves(top, "the plan", root).OrderBy(slice => margin(slice.Case)).ToList();
        foreach (var (number, slice) in order.Index())
        {
            top[slice.Node] = new TreeNode.Leaf(number);
        }

        return new SearchPlan(top, root);
    }

    public static SearchPlan Read(JsonField tree, Case root, string name)
    {
        var plan = new SearchPlan([.. TreeFormat.Read(tree)], root);
        return plan.Slices(name).Index().All(slice => slice.Item.Label == slice.Index)
            ? plan
            : throw tree.Malformed("the slices are not numbered from 0, once each");
    }

    /// <summary>A tree that cuts a peak interval into equal ones, whose number is a power of two.</summary>
    public static List<TreeNode> Halves(long low, long high, int slices)
    {
        var cut = (low + high) / 2;
        return slices == 1
            ? [new TreeNode.Leaf(0)]
            : [new TreeNode.PeakSplit(cut), .. Halves(low, cut, slices / 2), .. Halves(cut, high, slices / 2)];
    }

    /// <summary>An anchor split of a peak interval, and its leaves.</summary>
    /// <param name="first">The start of the interval.</param>
    /// <param name="last">Its end.</param>
    /// <param name="ratio">The odds ratio that a gap between anchors may have, if it lies in some interval.</param>
    public static List<TreeNode> Anchored(long first, long last, Func<PeakInterval, double> ratio)
    {
        List<long> anchors = [first];
        while (anchors[^1] < last)
        {
            // The gap may reach a place that allows less than its start does.
            var start = anchors[^1];
            long Next(long reach) =>
                (long)(Grid.One / (1 + ((Grid.One - start) / (ratio(new PeakInterval(start, reach)) * start))));
            anchors.Add(Math.Clamp(Next(Next(start)), start + 1, last));
        }

        return [new TreeNode.AnchorSplit(anchors), .. anchors.Select(_ => new TreeNode.Leaf(0))];
    }

    /// <summary>The slices, in order of their numbers.</summary>
    public IReadOnlyList<Leaf> Slices(string name = "the plan") =>
        [.. CaseTree.Leaves(Top, name, Root).OrderBy(slice => slice.Label)];

    /// <summary>The whole tree, from the subtree of each slice.</summary>
    public List<TreeNode> Graft(Func<int, IEnumerable<TreeNode>> subtreeOf) =>
        [.. Top.SelectMany(node => node is TreeNode.Leaf slice ? subtreeOf(slice.Label) : [node])];
}
