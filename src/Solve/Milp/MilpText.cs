using Erm.Certificates.Milp;
using Erm.Certificates.Programs;
using Erm.Output;
using Erm.Solve.Programs;
using Newtonsoft.Json;

namespace Erm.Solve.Milp;

/// <summary>Writes an attested run, and the parts of it that a checkpoint has too.</summary>
internal static class MilpText
{
    public static string ToJson(this MilpCertificate certificate) =>
        CertificateText.Compose(certificate.Run.Family.Kind, certificate.Claim, writer =>
        {
            writer.ObjectMember("run", certificate.Run.Write);
            writer.WritePropertyName("shard");
            writer.WriteRawValue($"[{certificate.Shard}, {certificate.Shards}]");
            writer.ArrayMember("instances", certificate.Instances, instance => writer.Object(instance.Write));
        });

    public static void Write(this MilpRun run, JsonWriter writer)
    {
        writer.Member("solver", Choice.Word(run.Solver));
        writer.Member("gap", run.Gap);
        writer.Member("target", run.Target);
        writer.ObjectMember("family", run.Family.Write);
    }

    public static void Write(this MilpInstance instance, JsonWriter writer)
    {
        writer.Member("k", instance.K);
        writer.NumbersMember("peak", [instance.Peak.Low, instance.Peak.High]);
        writer.NumbersMember("gauge", instance.Gauge);
        writer.ObjectMember("solver", instance.Solver.Write);
        writer.Member("status", Choice.Word(instance.Status));
        writer.Member("dualBound", instance.DualBound);
        if (instance.Incumbent is { } incumbent)
        {
            writer.ObjectMember("incumbent", incumbent.Write);
        }
        else
        {
            writer.Member("incumbent", (string?)null);
        }
    }

    private static void Write(this Incumbent incumbent, JsonWriter writer)
    {
        writer.Member("objective", incumbent.Objective);
        writer.NumbersMember("R", incumbent.R);
        writer.Member("w", incumbent.W);
    }

    private static void Write(this SolverLog log, JsonWriter writer)
    {
        writer.Member("version", log.Version);
        writer.Member("tolerance", log.Tolerance);
        writer.Member("gap", log.Gap);
        writer.Member("cutoff", log.Cutoff);
        writer.Member("nodes", log.Nodes);
        writer.Member("iterations", log.Iterations);
        writer.Member("seconds", log.Seconds);
    }
}
