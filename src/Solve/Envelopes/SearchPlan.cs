using Erm.Certificates;
using Erm.Certify.Cases;

namespace Erm.Solve.Envelopes;

/// <summary>
/// The top of the tree. It cuts the peak's range into slices, which are searched, saved and sharded one by one. Each
/// is a leaf here, and its label is its number: the hardest comes first.
/// </summary>
internal sealed record SearchPlan(IReadOnlyList<TreeNode> Top)
{
    // With this margin plain intervals are quick, and the proof does without the peak shift.
    private const double PlainMargin = 0.01;
    private const int PlainSlices = 16;

    // Towards 0 and 1 anchors would crowd, and plain intervals do better.
    private const long FirstAnchor = Grid.One / 64;
    private const long LastAnchor = Grid.One / 8 * 7;

    // The surcharge takes this share of the margin. More means fewer slices, but harder ones.
    private const double SurchargeShare = 0.3;

    /// <summary>The slices, in order of their numbers.</summary>
    public IReadOnlyList<Leaf> Slices(string name) => [.. CaseTree.Leaves(Top, name).OrderBy(slice => slice.Label)];

    public static SearchPlan For(Margins margins)
    {
        var top = margins.Least >= PlainMargin ? Halves(0, Grid.One, PlainSlices) : Anchored(margins);
        var order = CaseTree.Leaves(top, "the plan").OrderBy(slice => margins.Within(slice.Case.Peak)).ToList();
        foreach (var (number, slice) in order.Index())
        {
            top[slice.Node] = new TreeNode.Leaf(number);
        }

        return new SearchPlan(top);
    }

    /// <summary>The whole tree, from the subtree of each slice.</summary>
    public List<TreeNode> Graft(Func<int, IEnumerable<TreeNode>> subtreeOf) =>
        [.. Top.SelectMany(node => node is TreeNode.Leaf slice ? subtreeOf(slice.Label) : [node])];

    private static List<TreeNode> Halves(long low, long high, int slices)
    {
        var cut = (low + high) / 2;
        return slices == 1
            ? [new TreeNode.Leaf(0)]
            : [new TreeNode.PeakSplit(cut), .. Halves(low, cut, slices / 2), .. Halves(cut, high, slices / 2)];
    }

    private static List<TreeNode> Anchored(Margins margins)
    {
        List<long> anchors = [FirstAnchor];
        while (anchors[^1] < LastAnchor)
        {
            // The surcharge is about (ratio − 1)²/3, and the next gap may reach a place with less margin.
            long Next(double margin)
            {
                var ratio = 1 + Math.Min(0.2, Math.Sqrt(3 * SurchargeShare * margin));
                return (long)(Grid.One / (1 + ((Grid.One - anchors[^1]) / (ratio * anchors[^1]))));
            }

            var reach = new PeakInterval(anchors[^1], Next(margins.Within(new PeakInterval(anchors[^1], anchors[^1]))));
            anchors.Add(Math.Clamp(Next(margins.Within(reach)), anchors[^1] + 1, LastAnchor));
        }

        var slice = new TreeNode.Leaf(0);
        return
        [
            new TreeNode.PeakSplit(FirstAnchor), slice,
            new TreeNode.PeakSplit(LastAnchor), new TreeNode.AnchorSplit(anchors), .. anchors.Select(_ => slice), slice,
        ];
    }
}
