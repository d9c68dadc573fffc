using Erm.Certificates;
using Erm.Certify;
using Erm.Certify.Verdicts;

namespace Erm.Solve.Report;

/// <summary>One rule's bounds over one class. They are those of one sign-off, so no two rules can pair.</summary>
internal sealed record RuleRow(Rule Rule, RuleKey Key, SignOff SignOff);

/// <summary>Certificates that the checker has accepted, and its sign-off. Every figure is drawn from these.</summary>
internal sealed class Evidence
{
    private readonly IReadOnlyList<CertificateFile> files;

    public Evidence(IReadOnlyList<CertificateFile> files, IReadOnlyList<Finding> findings, Subject asked)
    {
        (this.files, Findings) = (files, findings);
        SignOff = SignOff.Of(findings, new Demand(Subject.Alpha));
        SignOffs = SignOff.OfEach(findings, new Demand(asked));
        Keys = new RuleKeys(findings.Select(finding => finding.Subject).OfType<Guarantee>().Select(one => one.Rule));
    }

    public IReadOnlyList<Finding> Findings { get; }

    /// <summary>For ERM on two regular samples alone, as are the results below. It may have no findings.</summary>
    public SignOff SignOff { get; }

    /// <summary>One for each subject that has a certificate. The one that was asked for is last.</summary>
    public IReadOnlyList<SignOff> SignOffs { get; }

    public RuleKeys Keys { get; }

    public IEnumerable<DistributionClass> Classes => Findings.Select(found => found.Subject.Class).Distinct().Order();

    /// <summary>Reads and checks each file once, so that the bytes drawn are the bytes checked.</summary>
    public static Evidence Check(IEnumerable<string> paths, CheckSettings settings, Subject? subject = null)
    {
        var files = CertificatePaths.Expand([.. paths], settings.Terminal.Error).Select(CertificateFile.Read).ToList();
        return new Evidence(files, Audit.Check(files, settings), subject ?? Subject.Alpha);
    }

    /// <summary>ERM first, and then by samples.</summary>
    public IReadOnlyList<RuleRow> Rules(DistributionClass @class) =>
    [
        .. from signOff in SignOffs
           where signOff.Subject is Guarantee && signOff.Subject.Class == @class
           let rule = ((Guarantee)signOff.Subject).Rule
           orderby !rule.IsErm, rule.Samples, Keys[rule].Name
           select new RuleRow(rule, Keys[rule], signOff),
    ];

    /// <summary>What check --best signs off, for each number of samples about which it shows anything.</summary>
    public IReadOnlyList<SignOff> Best(DistributionClass @class) =>
    [
        .. Findings.Select(finding => finding.Subject.Samples).Distinct().Order()
            .Select(samples => SignOff.Of(Findings, new Demand(new BestGuarantee(samples, @class))))
            .Where(signOff => signOff.Findings.Count > 0),
    ];

    public IEnumerable<CertificateFile> Files(string kind) => files.Where(file => file.Kind == kind);

    /// <summary>What one route's checks left in <see cref="Finding.Result"/>.</summary>
    public IEnumerable<T> Results<T>() => SignOff.Findings.Select(finding => finding.Result).OfType<T>();

    /// <summary>The strongest finding on one side, among those with one basis.</summary>
    public Finding? Strongest(Side side, Basis basis) => SignOff.Findings
        .Where(finding => finding.Side == side && finding.Basis == basis)
        .MinBy(finding => side == Side.Lower ? -finding.Bound : finding.Bound);
}
