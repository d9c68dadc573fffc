using Erm.Certificates;
using Erm.Certificates.Milp;
using Erm.Certify.Programs;
using Erm.Certify.Verdicts;
using Erm.Output;
using Rationals;

namespace Erm.Certify.Milp;

/// <summary>A file that holds one shard of a run, or the whole of it.</summary>
internal sealed record MilpPart(CheckedFile File, MilpCertificate Certificate)
{
    /// <summary>Equal for the shards of one run.</summary>
    public (string Run, int Shards) Key { get; } = (Certificate.Run.Identity, Certificate.Shards);

    public static MilpPart Read(CertificateFile file) => new(new(file.Name, file.Sha256), MilpCertificate.Read(file));
}

/// <summary>
/// A run with a full cover, in which every instance passed its check. The instances are in order of k.
/// </summary>
internal sealed record CheckedRun(
    MilpRun Run, Rational Claim, IReadOnlyList<CheckedFile> Files, IReadOnlyList<CheckedInstance> Instances)
{
    public CheckedInstance Binding => Instances.MinBy(instance => instance.Bound)!;
}

/// <summary>α ≥ claim, on the solver's word, if every instance of a run is present and reaches the claim.</summary>
internal static class MilpCheck
{
    /// <summary>Sorts the parts into runs, and checks each.</summary>
    public static IReadOnlyList<CheckedRun> Runs(IReadOnlyList<MilpPart> parts, Terminal terminal) =>
        [.. parts.GroupBy(part => part.Key).Select(run => Check([.. run], parts, terminal))];

    private static CheckedRun Check(List<MilpPart> parts, IReadOnlyList<MilpPart> everyPart, Terminal terminal)
    {
        var (run, file) = (parts[0].Certificate.Run, parts[0].File.Name);
        var cover = Cover.Of(run.Family, file);
        parts.ForEach(RequireOwnInstances);
        RequireAllShards(parts, everyPart);

        using var progress = terminal.Progress($"checking {file}", "instances");
        var total = parts.Sum(part => part.Certificate.Instances.Count);
        List<CheckedInstance> instances = [];
        foreach (var (source, certificate) in parts)
        {
            foreach (var instance in certificate.Instances)
            {
                var result = InstanceCheck.Run(run, cover, instance, source.Name);
                instances.Add(result.Bound >= certificate.Claim
                    ? result
                    : throw RefusalException.Rejected(
                        InstanceCheck.Place(source.Name, instance.K),
                        $"after its corrections it reaches only {ExactText.RoundedDown(result.Bound, 8)}, "
                        + $"short of the claim {ExactText.Format(certificate.Claim)}"));
                progress.Report(instances.Count, total);
            }
        }

        var claim = parts.Select(part => part.Certificate.Claim).Aggregate(Exact.Min);
        var share = KnownCurve.ShareAtMost();
        var weakestOfEach = instances.OrderBy(one => (one.Instance.K, one.Bound)).DistinctBy(one => one.Instance.K);
        return claim <= share
            ? new CheckedRun(run, claim, parts.ConvertAll(part => part.File), [.. weakestOfEach])
            : throw RefusalException.Rejected(
                file, $"the solver's report is false: on a known curve ERM's share is {ExactText.RoundedUp(share, 7)}");
    }

    private static void RequireOwnInstances(MilpPart part)
    {
        var (_, run, shard, shards, instances) = part.Certificate;
        var own = Enumerable.Range(1, run.Family.Count).Where(k => (k - 1) % shards == shard - 1).ToHashSet();
        foreach (var instance in instances)
        {
            if (!own.Remove(instance.K))
            {
                throw RefusalException.Rejected(
                    InstanceCheck.Place(part.File.Name, instance.K),
                    $"it is listed twice, or is no instance of shard {shard}/{shards} of this run");
            }
        }

        if (own.Count > 0)
        {
            throw RefusalException.Rejected(
                InstanceCheck.Place(part.File.Name, own.Min()), "the cover has a gap: this instance is missing");
        }
    }

    private static void RequireAllShards(List<MilpPart> parts, IReadOnlyList<MilpPart> everyPart)
    {
        var (_, run, _, shards, _) = parts[0].Certificate;
        var present = parts.Select(part => part.Certificate.Shard).ToHashSet();

        // Shard k starts with instance k. Any shards past the last instance are empty.
        foreach (var k in Enumerable.Range(1, Math.Min(shards, run.Family.Count)).Where(k => !present.Contains(k)))
        {
            var stranger = everyPart.FirstOrDefault(part => part.Certificate.Shards > 1 && part.Key != parts[0].Key);
            throw RefusalException.Rejected(
                InstanceCheck.Place(parts[0].File.Name, k),
                $"shard {k}/{shards} of \"{run.Command}\" is missing, and with it this instance" + (stranger is null
                    ? ""
                    : $"; {stranger.File.Name} is shard {stranger.Certificate.Shard}/{stranger.Certificate.Shards} "
                        + $"of a different run, \"{stranger.Certificate.Run.Command}\""
                        + (stranger.Certificate.Run.Family is MilpFamily.Tree ? ", with a tree of its own" : "")));
        }
    }
}
