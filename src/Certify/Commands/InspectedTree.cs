using Erm.Certificates;
using Erm.Certificates.Envelopes;
using Erm.Certificates.Rules;
using Erm.Certify.Cases;
using Erm.Certify.Envelopes;
using Erm.Certify.Rules;
using Erm.Certify.Trees;

namespace Erm.Certify.Commands;

/// <summary>A tree of either kind, with its own route's test of a leaf.</summary>
internal sealed record InspectedTree(TreeCheck Check, IEnumerable<Leaf> Leaves)
{
    public Guarantee Subject => Check.Test.Subject;

    public static InspectedTree Read(CertificateFile file)
    {
        InspectedTree Of(ILeafTest test, IEnumerable<TreeNode> tree) =>
            new(new TreeCheck(test, file.Claim), CaseTree.LeavesWithPrecision(tree, file.Name, test.Root));
        InspectedTree OfRule(RuleTreeCertificate certificate) =>
            Of(new RuleTreeCheck(certificate.Subject, file.Members["rule"].Place), certificate.Tree);
        return file.Kind switch
        {
            LowerCertificate.Kind => Of(new LowerCheck(), LowerCertificate.Read(file).Tree),
            RuleTreeCertificate.Kind => OfRule(RuleTreeCertificate.Read(file)),
            _ => throw file.Members["kind"].Expected(
                $"a kind which has leaves, \"{LowerCertificate.Kind}\" or \"{RuleTreeCertificate.Kind}\""),
        };
    }
}
