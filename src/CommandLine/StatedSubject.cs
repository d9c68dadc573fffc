using Erm.Certificates;
using Erm.Certificates.Ceilings;
using Erm.Certificates.Duals;
using Erm.Certificates.Envelopes;
using Erm.Certificates.Programs;
using Erm.Certificates.Rules;
using Erm.Certificates.Witnesses;

namespace Erm.CommandLine;

/// <summary>What a certificate says that it is about. Nothing is checked, and no verdict reads this.</summary>
internal static class StatedSubject
{
    public static Subject Of(CertificateFile file) => file.Kind switch
    {
        UpperCertificate.Kind or LowerCertificate.Kind or DualCertificate.Kind => Subject.Alpha,
        var kind when MilpFamily.IsKind(kind) => Subject.Alpha,
        RuleTreeCertificate.Kind or RuleWitnessCertificate.Kind => Guarantee.Read(file.Members),
        CeilingCertificate.Kind => new BestGuarantee(
            file.Members["samples"].Integer(1, RuleLimits.Samples), DistributionClasses.Read(file.Members["class"])),
        var kind => throw file.Members["kind"].Malformed($"unknown kind {Printable.Quote(kind)}"),
    };
}
