using Rationals;

namespace Erm.Certificates.Rules;

/// <summary>Claims α ≤ Claim for a rule, by one piecewise-linear curve on which it does no better.</summary>
internal sealed record RuleWitnessCertificate(Rational Claim, Rule Rule, IReadOnlyList<CurvePoint> Curve)
{
    public const string Kind = "rule-witness";

    public static RuleWitnessCertificate Read(CertificateFile file)
    {
        var body = file.Body("rule", "curve");
        return new RuleWitnessCertificate(file.Claim, Rule.Read(body["rule"]), CurvePoint.ReadAll(body["curve"]));
    }
}
