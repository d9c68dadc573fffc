using Erm.Certificates.Ceilings;
using Erm.Output;

namespace Erm.Solve.Ceilings;

internal static class CeilingText
{
    public static string ToJson(this CeilingCertificate certificate) =>
        CertificateText.Compose(CeilingCertificate.Kind, certificate.Claim, writer =>
        {
            writer.ClassMember(certificate.Subject.Class);
            writer.Member("samples", certificate.Subject.Samples);
            writer.Member("steps", certificate.Steps);
            writer.ArrayMember("mixture", certificate.Mixture, component => writer.Object(_ =>
            {
                writer.Member("chance", component.Chance);
                writer.PriceMembers(component.Table);
            }));
        });
}
