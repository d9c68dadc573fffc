using System.CommandLine;
using Erm.Certificates;
using Erm.Certify.Checks;

namespace Erm.Certify.Commands;

internal sealed class CheckCommand : ToolCommand
{
    private readonly Terminal terminal;
    private readonly Argument<string[]> paths = new("PATH")
    {
        Description = "Certificates, or folders of them.",
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly Option<string> lower = Flags.Text("--lower", "X", "Fail unless α ≥ X is established.");
    private readonly Option<string> upper = Flags.Text("--upper", "Y", "Fail unless α ≤ Y is established.");
    private readonly Option<bool> trustSolver =
        Flags.Switch("--trust-solver", "Let a solver-attested bound meet a demand.");
    private readonly Option<string> arithmetic = Flags.ArithmeticChoice();
    private readonly Option<string> threads = Flags.Threads();
    private readonly Option<bool> json = Flags.Json();

    public CheckCommand(Terminal terminal)
        : base(
            "check",
            "Verify certificates, and sign off on the bounds that they establish.",
            "erm-certify check certificates/paper --lower 0.5914 --upper 0.61035",
            "erm-certify check certificates/milp --lower 0.5914 --trust-solver",
            "erm-certify check lower.json --arithmetic rational --json")
    {
        this.terminal = terminal;
        Add(paths);
        AddAll(lower, upper, trustSolver, arithmetic, threads, json);
    }

    protected override ExitCode Run(ParseResult parsed)
    {
        SignOff signOff;
        try
        {
            var demand = new Demand(parsed.Number(lower), parsed.Number(upper), parsed.GetValue(trustSolver));
            var settings = new CheckSettings(terminal, parsed.Arithmetic(arithmetic), parsed.ThreadCount(threads));
            signOff = SignOff.Of(Audit.Run(parsed.GetRequiredValue(paths), settings), demand);
        }
        catch (Exception error)
        {
            terminal.Output.WriteLine(
                parsed.GetValue(json)
                    ? SignOffText.RejectedJson(Tool.AsRefusal(error).Message)
                    : SignOffText.RejectedLine);
            throw;
        }

        foreach (var line in parsed.GetValue(json) ? [SignOffText.Json(signOff)] : SignOffText.Lines(signOff))
        {
            terminal.Output.WriteLine(line);
        }

        return ExitCode.Success;
    }
}
