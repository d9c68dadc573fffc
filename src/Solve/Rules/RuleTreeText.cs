using Erm.Certificates.Rules;
using Erm.Output;

namespace Erm.Solve.Rules;

internal static class RuleTreeText
{
    public static string ToJson(this RuleTreeCertificate certificate) =>
        CertificateText.Compose(RuleTreeCertificate.Kind, certificate.Claim, writer =>
        {
            writer.GuaranteeMembers(certificate.Subject);
            if (certificate.Summary is { } summary)
            {
                writer.SummaryMember(summary);
            }

            writer.TreeMember("tree", certificate.Tree);
        });
}
