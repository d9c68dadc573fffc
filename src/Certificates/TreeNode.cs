namespace Erm.Certificates;

/// <summary>A node of a tree of cases. In preorder, each node is followed by its children's subtrees.</summary>
internal abstract record TreeNode
{
    private TreeNode()
    {
    }

    /// <summary>The kind of certificate gives the label its meaning.</summary>
    public sealed record Leaf(int Label) : TreeNode;

    /// <summary>Two children: the curve passes on or below the point; it passes on or above.</summary>
    public sealed record ValueSplit(GridPoint Point) : TreeNode;

    /// <summary>Two children: the peak is at or before Q; it is at or after Q.</summary>
    public sealed record PeakSplit(long Q) : TreeNode;

    /// <summary>One child for each anchor, to which the peak has been shifted.</summary>
    public sealed record AnchorSplit(IReadOnlyList<long> Anchors) : TreeNode;
}
