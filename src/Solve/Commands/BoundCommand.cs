using System.CommandLine;
using Erm.Certificates;
using Erm.CommandLine;
using Erm.Output;
using Erm.Solve.Proofs;
using Erm.Solve.Runs;

namespace Erm.Solve.Commands;

/// <summary>Both bounds for a rule, with no target to guess.</summary>
internal sealed class BoundCommand : IntervalCommand
{
    private readonly RuleFlags ruleFlags = new();

    public BoundCommand(Terminal terminal)
        : base(
            terminal,
            "bound",
            "Find a bad curve for a rule, and prove a lower bound near it. Run it again to resume.",
            "erm-solve bound --samples 3 --width 0.03 --out three",
            "erm-solve bound --weights 1,1.8 --discount 0.94 --width 0.03 --out tuned",
            "erm-solve bound --class mhr --multipliers 0.6,0.83 --weights 1,1.3 --width 0.01 --out mhr --json") =>
        AddAround(ruleFlags.Options);

    protected override ExitCode Run(ParseResult parsed)
    {
        using var interruption = new Interruption();
        var subject = ruleFlags.Read(parsed);
        var request = Read(parsed, subject, interruption.Token);
        var (lower, upper) = new GuaranteeBounds(subject, request.Width, request.Folder, request.Settings)
            .Prove(request.Place, request.MostLeaves);

        var check = CheckLine.For([lower.Path, upper.Path], subject, lower.Claim, upper.Claim);
        if (request.IsJson)
        {
            Output.WriteLine(Json(subject, lower, upper, check));
            return ExitCode.Success;
        }

        // Scripts read the interval from the last line.
        Output.WriteLine($"Here {subject.Meaning}.");
        Output.WriteLine("To check both, run:");
        Output.WriteLine($"  {Printable.Escape(check)}");
        Output.WriteLine(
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
