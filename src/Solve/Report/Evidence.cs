using Erm.Certificates;
using Erm.Certify;
using Erm.Certify.Verdicts;

namespace Erm.Solve.Report;

/// <summary>Certificates that the checker has accepted, and its sign-off. Every figure is drawn from these.</summary>
internal sealed class Evidence
{
    private readonly List<CertificateFile> files;

    private Evidence(List<CertificateFile> files, CheckSettings settings, Subject subject)
    {
        this.files = files;
        var findings = Audit.Check(files, settings);
        SignOff = SignOff.Of(findings, new Demand(Subject.Alpha));
        SignOffs = SignOff.OfEach(findings, new Demand(subject));
    }

    /// <summary>For ERM on two samples alone, as are the findings below. It may have none.</summary>
    public SignOff SignOff { get; }

    /// <summary>One for each rule that has a certificate. The rule that was asked for is last.</summary>
    public IReadOnlyList<SignOff> SignOffs { get; }

    /// <summary>Reads and checks each file once, so that the bytes drawn are the bytes checked.</summary>
    public static Evidence Check(IEnumerable<string> paths, CheckSettings settings, Subject? subject = null) =>
        new([.. CertificatePaths.Expand([.. paths], settings.Terminal.Error).Select(CertificateFile.Read)],
            settings, subject ?? Subject.Alpha);

    public IEnumerable<CertificateFile> Files(string kind) => files.Where(file => file.Kind == kind);

    /// <summary>What one route's checks left in <see cref="Finding.Result"/>.</summary>
    public IEnumerable<T> Results<T>() => SignOff.Findings.Select(finding => finding.Result).OfType<T>();

    /// <summary>The strongest finding on one side, among those with one basis.</summary>
    public Finding? Strongest(Side side, Basis basis) => SignOff.Findings
        .Where(finding => finding.Side == side && finding.Basis == basis)
        .MinBy(finding => side == Side.Lower ? -finding.Bound : finding.Bound);
}
