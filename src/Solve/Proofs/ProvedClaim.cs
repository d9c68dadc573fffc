using Erm.Certificates;
using Erm.Certify;
using Erm.Certify.Verdicts;
using Erm.Solve.Runs;
using Rationals;

namespace Erm.Solve.Proofs;

/// <summary>A claim, and the certificate that proves it.</summary>
internal sealed record ProvedClaim(Rational Claim, string Path)
{
    /// <summary>Whether the file passes its check, and proves just this.</summary>
    public bool IsThere(Subject subject, Side side, RunSettings settings)
    {
        var terminal = settings.Terminal;
        Finding Check() =>
            Audit.Check(CertificateFile.Read(Path), new CheckSettings(terminal, Arithmetic.Fast, settings.Threads));
        if (!CertificateOutput.HasContent(Path)
            || Refusable.OrNotice(Check, terminal, "it is proved again") is not { Basis: Basis.Proved } finding
            || (finding.Subject, finding.Side, finding.Bound) != (subject, side, Claim))
        {
            return false;
        }

        terminal.Output.WriteLine(
            $"Kept {Printable.Escape(Path)}, which proves {subject.Symbol} {(side == Side.Lower ? '≥' : '≤')} "
            + $"{ExactText.Format(Claim)}.");
        return true;
    }
}
