using Erm.Certificates;
using Erm.Certificates.Envelopes;
using Erm.Certificates.Milp;
using Erm.Certificates.Witnesses;
using Erm.Certify;
using Erm.Certify.Milp;
using Erm.Certify.Verdicts;
using Erm.Output;

namespace Erm.Solve.Report;

/// <summary>Certificates that the checker has accepted, and its sign-off. Every figure is drawn from these.</summary>
internal sealed class Evidence
{
    private readonly List<CertificateFile> files;

    private Evidence(List<CertificateFile> files, CheckSettings settings)
    {
        this.files = files;
        SignOff = SignOff.Of(Audit.Check(files, settings), new Demand());
        Runs = MilpCheck.Runs(
            [.. files.Where(file => MilpFamily.IsKind(file.Kind)).Select(MilpPart.Read)], Terminal.Silent);
    }

    public SignOff SignOff { get; }

    public IReadOnlyList<CheckedRun> Runs { get; }

    /// <summary>Reads each file once, so that the bytes drawn are the bytes checked.</summary>
    public static Evidence Check(IEnumerable<string> paths, CheckSettings settings) =>
        new([.. CertificatePaths.Expand(paths).Select(CertificateFile.Read)], settings);

    /// <summary>The strongest finding on one side, among those with one basis.</summary>
    public Finding? Strongest(Side side, Basis basis) => SignOff.Findings
        .Where(finding => finding.Side == side && finding.Basis == basis)
        .MinBy(finding => side == Side.Lower ? -finding.Bound : finding.Bound);

    public CertificateFile? StrongestTree =>
        files.Where(file => file.Kind == LowerCertificate.Kind).MaxBy(file => file.Claim);

    public CertificateFile? StrongestWitness =>
        files.Where(file => file.Kind == UpperCertificate.Kind).MinBy(file => file.Claim);
}
