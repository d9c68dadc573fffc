using Rationals;

namespace Erm.Certificates.Rules;

/// <summary>
/// Claims that a guarantee is at least Claim, by a tree of cases. Each leaf's label is its precision.
/// </summary>
internal sealed record RuleTreeCertificate(
    Guarantee Subject, Rational Claim, IEnumerable<TreeNode> Tree, SearchSummary? Summary)
{
    public const string Kind = "rule-tree";

    public static RuleTreeCertificate Read(CertificateFile file)
    {
        var body = file.Body("class", "rule", "summary", "tree");
        var summary = body.Optional("summary") is { } field ? SearchSummary.Read(field) : null;
        return new RuleTreeCertificate(Guarantee.Read(body), file.Claim, TreeFormat.Read(body["tree"]), summary);
    }
}
