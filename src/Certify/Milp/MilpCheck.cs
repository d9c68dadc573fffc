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
    public RunPart InCover { get; } = new(
        File.Name,
        Certificate.Run.Command,
        Certificate.Run.Identity,
        Certificate.Run.Family,
        Certificate.Shard,
        Certificate.Shards,
        [.. Certificate.Instances.Select(instance => instance.K)]);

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
        [.. parts.GroupBy(part => part.InCover.Key).Select(run => Check([.. run], parts, terminal))];

    private static CheckedRun Check(List<MilpPart> parts, IReadOnlyList<MilpPart> everyPart, Terminal terminal)
    {
        var (run, file) = (parts[0].Certificate.Run, parts[0].File.Name);
        var cover = Cover.Of(run.Family, file);
        RunPart.RequireComplete(parts.ConvertAll(part => part.InCover), everyPart.Select(part => part.InCover));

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
                        RunPart.Place(source.Name, instance.K),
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
}
