using Erm.Certificates;
using Erm.Certify.Verdicts;

namespace Erm.Certify;

/// <summary>Checks every certificate at some paths. One refusal ends it all.</summary>
internal static class Audit
{
    public static IReadOnlyList<Finding> Run(IEnumerable<string> paths, CheckSettings settings) =>
        Check(CertificatePaths.Expand([.. paths], settings.Terminal.Error).Select(CertificateFile.Read), settings);

    /// <summary>Checks a file that must stand on its own.</summary>
    public static Finding Check(CertificateFile file, CheckSettings settings) => Check([file], settings).Single();

    public static IReadOnlyList<Finding> Check(IEnumerable<CertificateFile> files, CheckSettings settings)
    {
        List<Finding> findings = [];
        List<(Route Route, CertificateFile File)> shards = [];
        foreach (var file in files)
        {
            var route = Routes.All.SingleOrDefault(route => route.Kinds.Contains(file.Kind))
                ?? throw file.Members["kind"].Malformed($"unknown kind {Printable.Quote(file.Kind)}");
            if (route.IsSharded)
            {
                shards.Add((route, file));
            }
            else
            {
                findings.AddRange(route.Check([file], settings));
            }
        }

        var together = shards.GroupBy(shard => shard.Route, shard => shard.File);
        return [.. findings, .. together.SelectMany(group => group.Key.Check([.. group], settings))];
    }
}
