using Rationals;

namespace Erm.Certificates.Envelopes;

/// <summary>Claims α ≥ Claim, by a tree of cases. Each leaf's label is its precision.</summary>
internal sealed record LowerCertificate(Rational Claim, IEnumerable<TreeNode> Tree, SearchSummary? Summary)
{
    public const string Kind = "envelope-tree";

    public static LowerCertificate Read(CertificateFile file)
    {
        var body = file.Body("summary", "tree");
        var summary = body.Optional("summary") is { } field ? SearchSummary.Read(field) : null;
        return new LowerCertificate(file.Claim, TreeFormat.Read(body["tree"]), summary);
    }
}
