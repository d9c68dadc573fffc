using Rationals;

namespace Erm.Certificates.Rules;

/// <summary>Claims that a rule's α ≥ Claim, by a tree of cases. Each leaf's label is its precision.</summary>
internal sealed record RuleTreeCertificate(
    Rule Rule, Rational Claim, IEnumerable<TreeNode> Tree, SearchSummary? Summary)
{
    public const string Kind = "rule-tree";

    public static RuleTreeCertificate Read(CertificateFile file)
    {
        var body = file.Body("rule", "summary", "tree");
        var summary = body.Optional("summary") is { } field ? SearchSummary.Read(field) : null;
        return new RuleTreeCertificate(Rule.Read(body["rule"]), file.Claim, TreeFormat.Read(body["tree"]), summary);
    }
}
