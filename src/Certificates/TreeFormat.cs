namespace Erm.Certificates;

/// <summary>A tree as a flat JSON array, in preorder.</summary>
internal static class TreeFormat
{
    /// <summary>Parses one node at a time, afresh on each enumeration.</summary>
    public static IEnumerable<TreeNode> Read(JsonField tree) => tree.Items().Select(ReadNode);

    private static TreeNode ReadNode(JsonField node)
    {
        if (node.IsArray)
        {
            var (q, r) = node.Pair();
            return new TreeNode.ValueSplit(new GridPoint(OnGrid(q), OnGrid(r)));
        }

        if (!node.IsObject)
        {
            return new TreeNode.Leaf(node.Integer(0, int.MaxValue));
        }

        var members = node.Members();
        return members.Optional("anchors") is null
            ? new TreeNode.PeakSplit(OnGrid(members.Only("peak")["peak"]))
            : new TreeNode.AnchorSplit(
                members.Only("anchors")["anchors"].ItemsUpTo(Limits.Anchors, "anchors").ConvertAll(OnGrid));
    }

    private static long OnGrid(JsonField field) => field.Integer(0, Grid.One);
}
