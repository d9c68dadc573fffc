using Rationals;

namespace Erm.Certificates.Witnesses;

/// <summary>Claims α ≤ Claim, by one piecewise-linear curve on which ERM does no better.</summary>
internal sealed record UpperCertificate(Rational Claim, IReadOnlyList<CurvePoint> Curve)
{
    public const string Kind = "witness-curve";

    public static UpperCertificate Read(CertificateFile file) =>
        new(file.Claim, CurvePoint.ReadAll(file.Body("curve")["curve"]));
}
