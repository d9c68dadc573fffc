using Erm.Certificates;
using Erm.Certificates.Rules;
using Erm.Certificates.Witnesses;
using Erm.Certify.Rules.Witnesses;
using Erm.Output;
using Erm.Solve.Curves;
using Rationals;

namespace Erm.Solve.Rules.Witnesses;

/// <summary>Witnesses for any rule. ERM on two samples keeps its own search, and its own kind of certificate.</summary>
internal static class RuleWitness
{
    private const int Places = 7;
    private const int ShareDigits = 10;

    /// <summary>The first curve found whose share is low enough, or else the worst that the search finds.</summary>
    public static (FloatCurve Curve, Witness Witness) Search(
        Rule rule, Func<Rational, bool> isLowEnough, Terminal terminal, CancellationToken cancellation)
    {
        if (rule == Rule.Default)
        {
            return Witness.Search(isLowEnough);
        }

        using var progress = terminal.Progress("searching for a bad curve", "stages");
        return Witness.First(
            new RuleCurveSearch(rule, cancellation).WorseAndWorse(progress),
            curve => Witness.Near(curve, Places, exact => RuleRevenue.Enclose(rule, exact, ShareDigits)),
            isLowEnough);
    }

    public static string ToJson(Rule rule, Rational claim, Witness witness) => rule == Rule.Default
        ? new UpperCertificate(claim, witness.Points).ToJson()
        : CertificateText.Compose(RuleWitnessCertificate.Kind, claim, writer =>
        {
            writer.RuleMember(rule);
            writer.CurveMember("curve", witness.Points);
        });
}
