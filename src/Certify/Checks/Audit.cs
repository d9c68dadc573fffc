using Erm.Certificates;

namespace Erm.Certify.Checks;

/// <summary>Checks every certificate at some paths. One refusal ends it all.</summary>
internal static class Audit
{
    public static IReadOnlyList<Finding> Run(IEnumerable<string> paths, CheckSettings settings) =>
        [.. CertificatePaths.Expand(paths).Select(path => Check(CertificateFile.Read(path), settings))];

    public static Finding Check(CertificateFile file, CheckSettings settings) => file.Kind switch
    {
        LowerCertificate.Kind => LowerCheck.Run(file, settings),
        UpperCertificate.Kind => UpperCheck.Run(file, settings),
        _ => throw file.Members["kind"].Malformed($"unknown kind {Printable.Quote(file.Kind)}"),
    };
}
