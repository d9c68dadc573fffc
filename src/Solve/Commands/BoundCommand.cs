using System.CommandLine;
using Erm.Certificates;
using Erm.CommandLine;
using Erm.Output;
using Erm.Solve.Proofs;
using Erm.Solve.Runs;
using Rationals;

namespace Erm.Solve.Commands;

/// <summary>Both bounds for a rule, with no target to guess.</summary>
internal sealed class BoundCommand : ToolCommand
{
    private readonly Terminal terminal;
    private readonly Option<Rational> width =
        Flags.RequiredNumber("--width", "W", "The most by which the two bounds may differ.");
    private readonly Option<string> output =
        Flags.Text("--out", "FOLDER", "The folder for the two certificates.", required: true);
    private readonly RuleFlags ruleFlags = new();
    private readonly Option<int?> mostLeaves = LowerProof.MostLeavesFlag();
    private readonly Option<int> threads = Flags.Threads();
    private readonly Option<bool> json = Flags.Json();

    public BoundCommand(Terminal terminal)
        : base(
            "bound",
            "Find a bad curve for a rule, and prove a lower bound near it. Run it again to resume.",
            "erm-solve bound --samples 3 --width 0.03 --out three",
            "erm-solve bound --weights 1,1.8 --discount 0.94 --width 0.03 --out tuned",
            "erm-solve bound --class mhr --multipliers 0.6,0.83 --weights 1,1.3 --width 0.01 --out mhr --json")
    {
        this.terminal = terminal;
        AddAll([width, output, .. ruleFlags.Options, mostLeaves, threads, json]);
    }

    public override void OnRefusal(ParseResult parsed, RefusalException refusal)
    {
        if (parsed.GetResult(json) is { Implicit: false })
        {
            terminal.Output.WriteLine(JsonOutput.Line(writer =>
            {
                writer.Member("lower", (string?)null);
                writer.Member("upper", (string?)null);
                writer.Member("reason", refusal.Message);
            }));
        }
    }

    protected override ExitCode Run(ParseResult parsed)
    {
        using var interruption = new Interruption();
        var (subject, gap) = (ruleFlags.Read(parsed), parsed.GetRequiredValue(width));
        var (folder, place) = (parsed.GetRequiredValue(output), $"{width.Name} {ExactText.Format(gap)}");
        if (!(gap > 0))
        {
            throw RefusalException.Malformed(place, "the width must be above 0");
        }

        LowerProof.RequireWithinLimits(subject);
        BoundFolder.Require(folder, output.Name);
        var forPerson = parsed.GetValue(json) ? terminal with { Output = terminal.Error } : terminal;
        var settings = new RunSettings(forPerson, parsed.GetValue(threads), Shard.Whole, interruption.Token);
        var (lower, upper) =
            new GuaranteeBounds(subject, gap, folder, settings).Prove(place, parsed.GetValue(mostLeaves));

        var check = CheckLine.For([lower.Path, upper.Path], subject, lower.Claim, upper.Claim);
        if (parsed.GetValue(json))
        {
            terminal.Output.WriteLine(Json(subject, lower, upper, check));
            return ExitCode.Success;
        }

        // Scripts read the interval from the last line.
        terminal.Output.WriteLine("To check both, run:");
        terminal.Output.WriteLine($"  {Printable.Escape(check)}");
        terminal.Output.WriteLine(
            $"{ExactText.Format(lower.Claim)} ≤ {subject.Symbol} ≤ {ExactText.Format(upper.Claim)}");
        return ExitCode.Success;
    }

    private static string Json(Guarantee subject, ProvedClaim lower, ProvedClaim upper, string check) =>
        JsonOutput.Line(writer =>
        {
            writer.GuaranteeMembers(subject);
            writer.Member("lower", lower.Claim);
            writer.Member("upper", upper.Claim);
            writer.ObjectMember("files", _ =>
            {
                writer.Member("lower", lower.Path);
                writer.Member("upper", upper.Path);
            });
            writer.Member("check", check);
        });
}
