using System.CommandLine;
using Erm.Certificates;
using Erm.CommandLine;
using Erm.Output;
using Erm.Solve.Proofs;
using Erm.Solve.Rules.Witnesses;
using Erm.Solve.Runs;
using Rationals;

namespace Erm.Solve.Commands;

/// <summary>Both bounds for a rule, with no target to guess.</summary>
internal sealed class BoundCommand : ToolCommand
{
    // Rounding the upper bound up spends at most this share of the width.
    private const int RoundingShare = 100;
    private const int LeastPlaces = 4;
    private const int MostPlaces = 9;

    private readonly Terminal terminal;
    private readonly Option<Rational> width =
        Flags.RequiredNumber("--width", "W", "The most by which the two bounds may differ.");
    private readonly Option<string> output =
        Flags.Text("--out", "FOLDER", "Where to write the two certificates.", required: true);
    private readonly RuleFlags ruleFlags = new();
    private readonly Option<int?> mostLeaves = LowerProof.MostLeavesFlag();
    private readonly Option<int> threads = Flags.Threads();

    public BoundCommand(Terminal terminal)
        : base(
            "bound",
            "Find a bad curve for a rule, and prove a lower bound near it. Run it again to resume.",
            "erm-solve bound --samples 3 --width 0.03 --out three",
            "erm-solve bound --weights 1,1.8 --discount 0.94 --width 0.03 --out tuned")
    {
        this.terminal = terminal;
        AddAll([width, output, .. ruleFlags.Options, mostLeaves, threads]);
    }

    protected override ExitCode Run(ParseResult parsed)
    {
        using var interruption = new Interruption();
        var (subject, gap) = (ruleFlags.Read(parsed), parsed.GetRequiredValue(width));
        var rule = subject.Rule;
        var (folder, place) = (parsed.GetRequiredValue(output), $"{width.Name} {ExactText.Format(gap)}");
        if (!(gap > 0))
        {
            throw RefusalException.Malformed(place, "the width must be above 0");
        }

        if (folder is "" || Path.GetExtension(folder).Equals(".json", StringComparison.OrdinalIgnoreCase))
        {
            throw RefusalException.Malformed(output.Name, $"expected a folder, found {Printable.Quote(folder)}");
        }

        LowerProof.RequireWithinLimits(subject);
        OutputFile.RequireWritable(PathOf(folder, rule, "upper", 1));

        var witness = RuleWitness.Search(subject, _ => false, terminal, interruption.Token);
        var places = Enumerable.Range(LeastPlaces, MostPlaces - LeastPlaces)
            .FirstOrDefault(count => ExactText.PowerOfTen(-count) * RoundingShare <= gap, MostPlaces);
        var upper = Decimals.Up(witness.Share.High, places);
        var lower = Exact.Max(0, Decimals.Up(upper - gap, places));
        if (lower > 0)
        {
            LowerProof.RequireRoom(witness.Share.High, lower, place);
        }

        var (upperPath, lowerPath) = (PathOf(folder, rule, "upper", upper), PathOf(folder, rule, "lower", lower));
        witness.Write(upperPath, upper, terminal);
        var settings = new RunSettings(terminal, parsed.GetValue(threads), Shard.Whole, interruption.Token);
        new LowerProof(subject, lower, witness.Worst, parsed.GetValue(mostLeaves)).ToFile(lowerPath, settings);

        var (low, high) = (ExactText.Format(lower), ExactText.Format(upper));
        terminal.Output.WriteLine(
            $"To check both, run erm-certify check on the folder with {RuleFlags.Naming(subject)} "
            + $"--lower {low} --upper {high}");
        terminal.Output.WriteLine($"{low} ≤ {subject.Symbol} ≤ {high}");
        return ExitCode.Success;
    }

    // A name shows the rule and the claim, so that no run replaces another's result.
    private static string PathOf(string folder, Rule rule, string side, Rational claim) => Path.Combine(
        folder,
        $"{(rule.IsErm ? $"erm-{rule.Samples}" : $"rule-{RunName.Digest(rule.Json())}")}"
            + $"-{side}-{RunName.InFileName(claim)}.json");
}
