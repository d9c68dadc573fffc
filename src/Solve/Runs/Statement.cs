using Erm.Certificates;
using Erm.Certificates.Duals;
using Erm.Certificates.Envelopes;
using Erm.Certificates.Programs;
using Erm.Certificates.Rules;
using Erm.Certify.Verdicts;
using Erm.CommandLine;
using Rationals;

namespace Erm.Solve.Runs;

/// <summary>What a certificate shows if it passes its check.</summary>
/// <param name="IsShard">It shows that only together with other files.</param>
internal sealed record Statement(
    Subject Subject, Side Side, Rational Claim, Basis Basis = Basis.Proved, bool IsShard = false)
{
    /// <summary>From the header alone. Null if this version cannot tell.</summary>
    public static Statement? Of(CertificateFile file)
    {
        try
        {
            var isAttested = MilpFamily.IsKind(file.Kind);
            var isLower = isAttested
                || file.Kind is LowerCertificate.Kind or RuleTreeCertificate.Kind or DualCertificate.Kind;
            return new Statement(
                StatedSubject.Of(file),
                isLower ? Side.Lower : Side.Upper,
                file.Claim,
                isAttested ? Basis.Attested : Basis.Proved,
                IsShard: file.Members.Optional("shard")?.Pair().Second.Integer(1, int.MaxValue) > 1);
        }
        catch (RefusalException)
        {
            return null;
        }
    }

    /// <summary>Why an old certificate is still needed beside this one. Null if this shows all that it did.</summary>
    public string? WhyKeep(Statement? old) =>
        old is null ? "this version cannot tell what that shows"
        : old.Subject.Class != Subject.Class ? "that is about another class"
        : old.Subject != Subject ? "that is about another rule"
        : old.Side != Side ? $"that is {(old.Side == Side.Lower ? "a lower" : "an upper")} bound"
        : (Side == Side.Lower ? old.Claim > Claim : old.Claim < Claim) ? "that is the stronger claim"
        : old.Basis == Basis.Proved && Basis != Basis.Proved ? "that is proved, and the new one only attested"
        : old.IsShard ? "that is a shard, which its run needs"
        : IsShard ? "the new one is only a shard"
        : null;
}
