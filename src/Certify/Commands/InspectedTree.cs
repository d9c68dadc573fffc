using Erm.Certificates;
using Erm.Certificates.Envelopes;
using Erm.Certificates.Rules;
using Erm.Certify.Cases;
using Erm.Certify.Envelopes;
using Erm.Certify.Rules;
using Erm.Certify.Verdicts;
using Rationals;

namespace Erm.Certify.Commands;

/// <summary>A tree of either kind, with its own route's test of a leaf.</summary>
internal sealed record InspectedTree(
    Rule Rule,
    IEnumerable<Leaf> Leaves,
    Func<Leaf, Rational> BoundOf,
    Func<Case, Rational> Surcharge,
    Action<IEnumerable<Leaf>, int> RequireAllHold)
{
    public static InspectedTree Read(CertificateFile file, CheckSettings settings) => file.Kind switch
    {
        LowerCertificate.Kind => new InspectedTree(
            Rule.Default,
            CaseTree.LeavesWithPrecision(LowerCertificate.Read(file).Tree, file.Name, Case.Root),
            leaf => LowerCheck.BoundOf(leaf, settings.Arithmetic),
            @case => @case.Surcharge,
            (leaves, count) => LowerCheck.RequireAllHold(leaves, count, file.Claim, file.Name, settings)),
        RuleTreeCertificate.Kind => OfRule(RuleTreeCertificate.Read(file), file, settings),
        _ => throw file.Members["kind"].Expected(
            $"the kind \"{LowerCertificate.Kind}\", which has leaves, or \"{RuleTreeCertificate.Kind}\""),
    };

    private static InspectedTree OfRule(RuleTreeCertificate certificate, CertificateFile file, CheckSettings settings)
    {
        RuleTreeCheck.RequireWithinLimits(certificate.Rule, file.Members["rule"].Place);
        var check = new RuleTreeCheck(certificate.Rule);
        return new InspectedTree(
            certificate.Rule,
            CaseTree.LeavesWithPrecision(certificate.Tree, file.Name, Case.Root),
            leaf => check.BoundOf(leaf, settings.Arithmetic),
            check.Surcharge,
            (leaves, count) => check.RequireAllHold(leaves, count, file.Claim, file.Name, settings));
    }
}
