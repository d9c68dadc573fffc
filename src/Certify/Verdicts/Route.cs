using Erm.Certificates;

namespace Erm.Certify.Verdicts;

/// <summary>One way from certificates of some kinds to bounds. It refuses by throwing.</summary>
/// <param name="IsSharded">Its files say nothing until they are all together, so it is given them at once.</param>
internal sealed record Route(
    IReadOnlyList<string> Kinds,
    bool IsSharded,
    Func<IReadOnlyList<CertificateFile>, CheckSettings, IEnumerable<Finding>> Check)
{
    public static Route OfFiles(string kind, Func<CertificateFile, CheckSettings, Finding> check) =>
        new([kind], IsSharded: false, (files, settings) => files.Select(file => check(file, settings)));
}
