using System.CommandLine;
using Erm.Certificates;
using Erm.Certificates.Programs;
using Erm.CommandLine;
using Erm.Output;
using Erm.Solve.Programs;
using Rationals;

namespace Erm.Solve.Commands;

internal sealed class MilpLowerCommand : MilpRunCommand
{
    private const int PaperStrips = 50;
    private const int PaperPeaks = 500;

    private readonly Option<int?> strips =
        Flags.Integer("--n", "n", "The number of strips in each gauge.", MilpFamily.Lower.LeastStrips);
    private readonly Option<int?> peaks = Flags.Integer(
        "--peaks", "N", "The number of peak intervals, and so of instances.", MilpFamily.Lower.LeastPeaks);
    private readonly Option<GaugeRule?> gauge =
        Flags.Choice<GaugeRule>("--gauge", "The paper's rule for gauges. The default is square.");
    private readonly Option<Formulation?> formulation =
        Flags.Choice<Formulation>("--formulation", "The default is paper.");
    private readonly Option<string> preset =
        PresetFlag($"The paper's full run: n = {PaperStrips} and N = {PaperPeaks}. It took them twelve days.");

    private readonly Option<Rational?> target = Flags.Number(
        "--target",
        "X",
        "Show only that α ≥ X. Without --n and --peaks, the tight formulation chooses its own cases and gauges.");

    private readonly Option<bool> duals = Flags.Switch(
        "--duals", "Write each branching tree and its multipliers, so that erm-certify proves the bound.");

    public MilpLowerCommand(Terminal terminal)
        : base(
            terminal,
            "lower",
            "Solve a program whose optimum is a lower bound, for each peak interval or each case of a tree.",
            "erm-solve milp lower --formulation tight --target 0.55 --duals --out runs/proved",
            "erm-solve milp lower --n 8 --peaks 20 --out runs/lower",
            "erm-solve milp lower --formulation tight --target 0.5914 --shard 1/4 --out runs/tight",
            "erm-solve milp lower --preset paper --k 275 --mps k275.mps") =>
        AddWithShared(strips, peaks, gauge, formulation, target, duals, preset);

    protected override bool HasDuals(ParseResult parsed) => parsed.GetValue(duals);

    protected override (MilpFamily Family, Rational? Target) Plan(ParseResult parsed, CancellationToken token)
    {
        var (chosen, goal) = (parsed.GetValue(formulation) ?? Formulation.Paper, parsed.GetValue(target));
        var isPreset = parsed.GetValue(preset) is not null;
        var hasOwnGauges =
            isPreset || new Option[] { strips, peaks, gauge }.Any(option => parsed.GetResult(option) is not null);
        if (goal is { } wanted && !(wanted > 0 && wanted < 1))
        {
            throw RefusalException.Malformed(target.Name, "the target is a share, and must lie between 0 and 1");
        }

        if (chosen == Formulation.Tight && goal is { } aim && !hasOwnGauges)
        {
            return (new MilpFamily.Tree(CasePlan.For(aim, token)), goal);
        }

        var (presetStrips, presetPeaks) = isPreset ? (PaperStrips, PaperPeaks) : ((int?)null, (int?)null);
        var n = Size(parsed, strips, MilpLimits.Strips, "strips", presetStrips);
        var count = Size(parsed, peaks, MilpLimits.Instances, "peak intervals", presetPeaks);
        return (new MilpFamily.Lower(chosen, n, count, parsed.GetValue(gauge) ?? GaugeRule.Square), goal);
    }
}
