using System.CommandLine;
using Erm.Certificates;
using Erm.Certificates.Milp;
using Erm.Certificates.Programs;
using Erm.CommandLine;
using Erm.Output;
using Erm.Solve.Curves;
using Erm.Solve.Milp;
using Rationals;

namespace Erm.Solve.Commands;

internal sealed class MilpUpperCommand : MilpRunCommand
{
    private const int PaperStrips = 80;

    private readonly Option<int?> strips =
        Flags.Integer("--n", "n", "The number of strips. There are n + 1 instances.", MilpFamily.Upper.LeastStrips);

    private readonly Option<string> preset =
        PresetFlag($"The paper's full run: n = {PaperStrips}. It took them a day.");
    private readonly Option<bool> polish =
        Flags.Switch("--polish", "Improve each curve by local search before it becomes a witness.");

    private readonly Option<Rational?> target =
        Flags.Number("--target", "Y", "Have the witness claim α ≤ Y, and fail if no curve shows that.");

    private Witness? best;

    public MilpUpperCommand(Terminal terminal)
        : base(
            terminal,
            "upper",
            "Solve the paper's quadratic program for each peak, and make an exact witness of the worst curve.",
            "erm-solve milp upper --n 10 --k 6 --gap 0 --json",
            "erm-solve milp upper --n 20 --polish --out runs/upper") => AddWithShared(strips, preset, polish, target);

    protected override (MilpFamily Family, Rational? Target) Plan(ParseResult parsed, CancellationToken token)
    {
        int? presetStrips = parsed.GetValue(preset) is null ? null : PaperStrips;
        return (new MilpFamily.Upper(Size(parsed, strips, MilpLimits.Strips, "strips", presetStrips)), null);
    }

    protected override IEnumerable<(string Key, string Value)> Extras(ParseResult parsed, MilpInstance instance)
    {
        var witness = UpperWitness.Of(instance, parsed.GetValue(polish));
        best = best is null || witness.Share.High < best.Share.High ? witness : best;
        return [("share", ExactText.RoundedUp(witness.Share.High, 9))];
    }

    protected override IEnumerable<string> Finish(ParseResult parsed, string? path, bool isWhole)
    {
        if (best is null)
        {
            yield break;
        }

        var certificate = UpperWitness.Certificate(best);
        var wanted = parsed.GetValue(target);
        if (wanted is { } reached && best.Share.High <= reached)
        {
            certificate = certificate with { Claim = reached };
        }

        yield return $"α ≤ {ExactText.Format(certificate.Claim)}, by the exact integral of the worst of these curves";
        if (path is not null)
        {
            yield return UpperWitness.KeepBeside(path, certificate);
        }

        if (isWhole && wanted is { } missed && certificate.Claim != missed)
        {
            throw RefusalException.Rejected(
                $"{target.Name} {ExactText.Format(missed)}",
                $"not established: the worst of these curves shows only α ≤ {ExactText.Format(certificate.Claim)}");
        }
    }
}
