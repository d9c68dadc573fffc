using Erm.Certificates.Duals;
using Erm.Output;
using Erm.Solve.Programs;
using Newtonsoft.Json;

namespace Erm.Solve.Duals;

/// <summary>Writes a run with duals, and the parts of it that a checkpoint has too.</summary>
internal static class DualText
{
    public static string ToJson(this DualCertificate certificate) =>
        CertificateText.Compose(DualCertificate.Kind, certificate.Claim, writer =>
        {
            writer.ObjectMember("run", certificate.Run.Write);
            writer.WritePropertyName("shard");
            writer.WriteRawValue($"[{certificate.Shard}, {certificate.Shards}]");
            writer.ArrayMember("instances", certificate.Instances, instance => writer.Object(instance.Write));
        });

    public static void Write(this DualRun run, JsonWriter writer)
    {
        writer.Member("gap", run.Gap);
        writer.Member("target", run.Target);
        writer.ObjectMember("family", run.Family.Write);
    }

    public static void Write(this DualInstance instance, JsonWriter writer)
    {
        var (relaxations, iterations) = instance.Summary;
        writer.Member("k", instance.K);
        writer.WritePropertyName("gauge");
        writer.WriteRawValue(instance.Gauge is { } gauge ? $"[{string.Join(',', gauge)}]" : "null");
        writer.Member("dualBound", instance.DualBound);
        writer.WritePropertyName("summary");
        writer.WriteRawValue($"{{\"relaxations\":{relaxations},\"iterations\":{iterations}}}");
        writer.ArrayMember("tree", instance.Tree, node => writer.WriteRawValue(NodeText(node)));
    }

    private static string NodeText(BranchNode node) => node switch
    {
        BranchNode.Branch(var s, var t) => $"[{s},{t}]",
        BranchNode.Leaf(var bits, var multipliers) =>
            $"{{\"bits\":{bits},\"y\":[{string.Join(',', multipliers.Zip(multipliers.Prepend(new(-1, 0)), Entry))}]}}",
        _ => throw new ArgumentOutOfRangeException(nameof(node)),
    };

    private static string Entry(Multiplier y, Multiplier before) => $"{y.Row - before.Row - 1},{y.Steps}";
}
