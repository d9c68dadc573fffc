using Erm.Certificates;
using Erm.Certificates.Duals;
using Erm.Certify.Programs;
using Erm.Certify.Verdicts;
using Rationals;

namespace Erm.Certify.Duals;

/// <summary>A run with a full cover, in which every instance reaches the claim. They are in order of k.</summary>
internal sealed record ProvedRun(
    DualRun Run, Rational Claim, IReadOnlyList<CheckedFile> Files, IReadOnlyList<ProvedInstance> Instances);

/// <summary>Lemma 22 (the conclusion): α ≥ claim if every instance of a run is present and proves it.</summary>
internal static class DualCheck
{
    /// <summary>Sorts the files into runs, and checks each.</summary>
    public static IEnumerable<Finding> Run(IReadOnlyList<CertificateFile> files, CheckSettings settings)
    {
        var shards = files.Select(Shard.Read).ToList();
        var runs = shards.GroupBy(shard => shard.Part.Key).Select(run => run.ToList()).ToList();

        // A gap in a cover shows at once, before any time is spent on the instances.
        runs.ForEach(run => RunPart.RequireComplete(run.ConvertAll(one => one.Part), shards.Select(one => one.Part)));
        return runs.ConvertAll(run => DualFinding.Of(Check(run, settings)));
    }

    private static ProvedRun Check(List<Shard> shards, CheckSettings settings)
    {
        var (run, file) = (shards[0].Certificate.Run, shards[0].File.Name);
        var cover = Cover.Of(run.Family, file);
        var items = shards.SelectMany(shard => shard.Certificate.Instances.Select(one => (shard, one))).ToList();
        var proved = new ProvedInstance[items.Count];
        var refusals = new RefusalException[items.Count];
        bool Holds(int item)
        {
            var (shard, instance) = items[item];
            try
            {
                proved[item] = ProvedInstance.Check(cover, instance, shard.Certificate.Claim, shard.File.Name);
                return true;
            }
            catch (RefusalException refusal)
            {
                refusals[item] = refusal;
                return false;
            }
        }

        using var progress = settings.Terminal.Progress($"checking {file}", "instances");
        EveryItem.Require(
            Enumerable.Range(0, items.Count), items.Count, Holds, item => refusals[item], settings.Threads, progress);
        return new ProvedRun(
            run,
            shards.Select(shard => shard.Certificate.Claim).Aggregate(Exact.Min),
            shards.ConvertAll(shard => shard.File),
            [.. proved.OrderBy(one => (one.Instance.K, one.Bound)).DistinctBy(one => one.Instance.K)]);
    }

    private sealed record Shard(CheckedFile File, DualCertificate Certificate, RunPart Part)
    {
        public static Shard Read(CertificateFile file)
        {
            var certificate = DualCertificate.Read(file);
            var (_, run, shard, shards, instances) = certificate;
            var numbers = instances.Select(instance => instance.K).ToList();
            return new Shard(
                new CheckedFile(file.Name, file.Sha256),
                certificate,
                new RunPart(file.Name, run.Command, run.Identity, run.Family, shard, shards, numbers));
        }
    }
}
