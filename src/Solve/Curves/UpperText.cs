using Erm.Certificates.Witnesses;
using Erm.Output;

namespace Erm.Solve.Curves;

/// <summary>Writes a witness-curve.</summary>
internal static class UpperText
{
    public static string ToJson(this UpperCertificate certificate) => CertificateText.Compose(
        UpperCertificate.Kind, certificate.Claim, writer => writer.CurveMember("curve", certificate.Curve));
}
