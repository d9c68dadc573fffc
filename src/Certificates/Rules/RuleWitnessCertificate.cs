using Erm.Certificates.Classes;
using Rationals;

namespace Erm.Certificates.Rules;

/// <summary>Claims α ≤ Claim for a rule and a class, by one distribution on which the rule does no better.</summary>
/// <param name="Curve">A regular distribution's revenue by quantile. It is empty for MHR.</param>
/// <param name="Prices">An MHR distribution's price by z. It is null for the regular class.</param>
internal sealed record RuleWitnessCertificate(
    Rational Claim, Guarantee Subject, IReadOnlyList<CurvePoint> Curve, PriceTable? Prices = null)
{
    public const string Kind = "rule-witness";

    /// <summary>The key of the distribution's points.</summary>
    public string Member => Prices is null ? "curve" : "prices";

    public string Described => Prices is null
        ? $"a concave curve of {Curve.Count} points"
        : $"an MHR distribution of {Prices.Points.Count} piece{(Prices.Points.Count == 1 ? "" : "s")}";

    public static RuleWitnessCertificate Read(CertificateFile file)
    {
        var body = file.Body("class", "rule", "curve", "prices", "slope");
        var subject = Guarantee.Read(body);
        if (subject.Class == DistributionClass.Regular)
        {
            return (body.Optional("prices") ?? body.Optional("slope")) is { } stray
                ? throw stray.Malformed("only a witness of class \"mhr\" has this key; a regular one has a \"curve\"")
                : new RuleWitnessCertificate(file.Claim, subject, CurvePoint.ReadAll(body["curve"]));
        }

        return body.Optional("curve") is { } curve
            ? throw curve.Malformed(
                "a revenue curve of straight pieces is regular, but in general not MHR; "
                + "a witness of class \"mhr\" has \"prices\" and \"slope\"")
            : new RuleWitnessCertificate(file.Claim, subject, [], PriceTable.Read(body));
    }
}
