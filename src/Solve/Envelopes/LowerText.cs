using Erm.Certificates.Envelopes;
using Erm.Output;

namespace Erm.Solve.Envelopes;

/// <summary>Writes an envelope-tree.</summary>
internal static class LowerText
{
    public static string ToJson(this LowerCertificate certificate) =>
        CertificateText.Compose(LowerCertificate.Kind, certificate.Claim, writer =>
        {
            if (certificate.Summary is { } summary)
            {
                writer.SummaryMember(summary);
            }

            writer.TreeMember("tree", certificate.Tree);
        });
}
