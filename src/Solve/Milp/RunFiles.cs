using Erm.Certificates;
using Erm.Certificates.Milp;
using Erm.Certify.Milp;
using Erm.Solve.Runs;

namespace Erm.Solve.Milp;

/// <summary>Where the certificates of a run go, and what is already there.</summary>
internal static class RunFiles
{
    /// <summary>
    /// In a folder, the file is named after the run, so that shards and other runs can share the folder.
    /// </summary>
    public static string CertificatePath(string place, MilpRun run, Shard shard)
    {
        var isFile = place.EndsWith(".json", StringComparison.OrdinalIgnoreCase) && !Directory.Exists(place);
        if (isFile || place.Length == 0)
        {
            return place;
        }

        var name = run.Family switch
        {
            MilpFamily.Upper(var n) => $"upper-n{n}",
            MilpFamily.Lower(var formulation, var n, var peaks, var gauge) =>
                $"lower-{Choice.Word(formulation)}-{Choice.Word(gauge)}-n{n}-N{peaks}",
            _ => $"lower-tight-{ExactText.Format(run.Target!.Value).Replace('/', '-')}",
        };
        return Path.Combine(place, name + (shard == Shard.Whole ? "" : $".{shard.Index}-of-{shard.Count}") + ".json");
    }

    /// <summary>
    /// The shard's instances that are in the certificate at the path, or in shards of it that lie beside it.
    /// </summary>
    public static IEnumerable<CheckedInstance> Earlier(string path, InstanceSolver solver, Shard shard)
    {
        var own = PartOf(solver.Run, path);
        if (own?.Certificate is { } held && shard != Shard.Whole && new Shard(held.Shard, held.Shards) != shard)
        {
            throw RefusalException.Malformed(
                own.File.Name,
                $"it holds shard {held.Shard}/{held.Shards} of this run; give --out a folder, or another file");
        }

        var beside = Directory.GetFiles(
            Path.GetDirectoryName(Path.GetFullPath(path))!, Path.GetFileNameWithoutExtension(path) + ".*-of-*.json");
        var parts = beside.Order(StringComparer.Ordinal).Select(file => PartOf(solver.Run, file)).Prepend(own);
        return from part in parts.OfType<MilpPart>()
               from instance in part.Certificate.Instances
               where shard.Owns(instance.K - 1)
               select solver.Check(instance, part.File.Name);
    }

    /// <summary>Null if there is no such file, or it is anything but a certificate of this run.</summary>
    private static MilpPart? PartOf(MilpRun run, string path)
    {
        try
        {
            var file = CertificateFile.Read(path);
            var part = MilpFamily.IsKind(file.Kind) ? MilpPart.Read(file) : null;
            return part?.Key.Run == run.Identity ? part : null;
        }
        catch (RefusalException)
        {
            return null;
        }
    }
}
