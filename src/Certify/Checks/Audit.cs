using Erm.Certificates;
using Erm.Certificates.Milp;
using Erm.Certify.Milp;

namespace Erm.Certify.Checks;

/// <summary>Checks every certificate at some paths. One refusal ends it all.</summary>
internal static class Audit
{
    public static IReadOnlyList<Finding> Run(IEnumerable<string> paths, CheckSettings settings) =>
        Check(CertificatePaths.Expand(paths).Select(CertificateFile.Read), settings);

    /// <summary>Checks a file that must stand on its own.</summary>
    public static Finding Check(CertificateFile file, CheckSettings settings) => Check([file], settings).Single();

    public static IReadOnlyList<Finding> Check(IEnumerable<CertificateFile> files, CheckSettings settings)
    {
        List<Finding> findings = [];
        List<MilpPart> parts = [];
        foreach (var file in files)
        {
            // The shards of a run say nothing until they are all together.
            if (MilpFamily.IsKind(file.Kind))
            {
                parts.Add(MilpPart.Read(file));
                continue;
            }

            findings.Add(file.Kind switch
            {
                LowerCertificate.Kind => LowerCheck.Run(file, settings),
                UpperCertificate.Kind => UpperCheck.Run(file, settings),
                _ => throw file.Members["kind"].Malformed($"unknown kind {Printable.Quote(file.Kind)}"),
            });
        }

        return [.. findings, .. MilpCheck.Runs(parts, settings.Terminal).Select(MilpFinding.Of)];
    }
}
