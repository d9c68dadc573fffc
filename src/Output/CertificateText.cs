using Erm.Certificates;
using Erm.Certificates.Classes;
using Newtonsoft.Json;
using Rationals;

namespace Erm.Output;

/// <summary>Writes the parts that several kinds of certificate have.</summary>
internal static class CertificateText
{
    private const int NodesPerLine = 12;

    /// <summary>The text of a certificate: the header, and then the members that the caller writes.</summary>
    public static string Compose(string kind, Rational claim, Action<JsonWriter> writeBody) =>
        JsonOutput.Document(writer =>
        {
            writer.Member("format", CertificateFile.Format);
            writer.Member("kind", kind);
            writer.Member("claim", claim);
            writeBody(writer);
        });

    public static void TreeMember(this JsonWriter writer, string key, IEnumerable<TreeNode> nodes) =>
        writer.ArrayMember(
            key, nodes.Select(NodeText).Chunk(NodesPerLine), line => writer.WriteRawValue(string.Join(',', line)));

    public static void CurveMember(this JsonWriter writer, string key, IEnumerable<CurvePoint> curve) =>
        writer.ArrayMember(key, curve, point => writer.Pair(point.Q, point.R));

    /// <summary>The members "prices" and "slope".</summary>
    public static void PriceMembers(this JsonWriter writer, PriceTable table)
    {
        writer.ArrayMember("prices", table.Points, point => writer.Pair(point.Z, point.P));
        writer.Member("slope", table.Slope);
    }

    public static void SummaryMember(this JsonWriter writer, SearchSummary summary) =>
        writer.ObjectMember("summary", _ =>
        {
            writer.Member("nodes", summary.Nodes);
            writer.Member("leaves", summary.Leaves);
            writer.Member("depth", summary.Depth);
            writer.Member("weakestLeaf", summary.WeakestLeaf);
            writer.Member("weakestBound", summary.WeakestBound);
        });

    private static void Pair(this JsonWriter writer, Rational first, Rational second) =>
        writer.WriteRawValue($"[\"{ExactText.Format(first)}\", \"{ExactText.Format(second)}\"]");

    private static string NodeText(TreeNode node) => node switch
    {
        TreeNode.Leaf leaf => $"{leaf.Label}",
        TreeNode.ValueSplit split => $"[{split.Point.Q},{split.Point.R}]",
        TreeNode.PeakSplit split => $"{{\"peak\":{split.Q}}}",
        TreeNode.AnchorSplit split => $"{{\"anchors\":[{string.Join(',', split.Anchors)}]}}",
        _ => throw new ArgumentOutOfRangeException(nameof(node)),
    };
}
