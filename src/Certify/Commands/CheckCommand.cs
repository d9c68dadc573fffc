using System.CommandLine;
using Erm.Certificates;
using Erm.Certify.Verdicts;
using Erm.CommandLine;
using Erm.Output;
using Rationals;

namespace Erm.Certify.Commands;

internal sealed class CheckCommand : ToolCommand
{
    private readonly Terminal terminal;
    private readonly Argument<string[]> paths = new("PATH")
    {
        Description = "Certificates, or folders of them.",
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly Option<Rational?> lower = Flags.Number("--lower", "X", "Fail unless α ≥ X is established.");
    private readonly Option<Rational?> upper = Flags.Number("--upper", "Y", "Fail unless α ≤ Y is established.");
    private readonly Option<bool> trustSolver =
        Flags.Switch("--trust-solver", "Let a solver-attested bound meet a demand.");
    private readonly RuleFlags rule = new();
    private readonly CheckFlags how = new();
    private readonly Option<bool> json = Flags.Json();

    // Null until the flags are read.
    private Subject? asked;

    public CheckCommand(Terminal terminal)
        : base(
            "check",
            "Verify certificates, and sign off on the bounds that they establish.",
            "erm-certify check certificates/paper --lower 0.5914 --upper 0.61035",
            "erm-certify check certificates/milp --lower 0.5914 --trust-solver",
            "erm-certify check certificates/rules --samples 3 --upper 0.6412",
            "erm-certify check certificates/best/mhr-2 --rule certificates/best/mhr-2/lower.json --lower 0.77",
            "erm-certify check certificates/best/mhr-1 --best --samples 1 --class mhr --lower 0.647 --upper 0.6473",
            "erm-certify check lower.json --arithmetic rational --json")
    {
        this.terminal = terminal;
        Add(paths);
        AddAll([lower, upper, trustSolver, .. rule.SubjectOptions, .. how.Options, json]);
    }

    public override bool SignsOff => true;

    public override void OnRefusal(ParseResult parsed, RefusalException refusal) => terminal.Output.WriteLine(
        parsed.GetResult(json) is { Implicit: false }
            ? SignOffJson.Rejected(refusal.Message, asked)
            : SignOffText.RejectedLine);

    protected override ExitCode Run(ParseResult parsed)
    {
        asked = rule.ReadSubject(parsed);
        var demand = new Demand(asked, parsed.GetValue(lower), parsed.GetValue(upper), parsed.GetValue(trustSolver));
        var findings = Audit.Run(parsed.GetRequiredValue(paths), how.Settings(parsed, terminal));
        var signOffs = SignOffs(findings, demand);
        var lines = CheckText.Lines(signOffs);
        if (rule.AreGiven(parsed) && signOffs[^1].Subject != asked)
        {
            terminal.Error.WriteLine($"notice: no certificate is about {asked.Name}");
            lines = [.. lines, "", CheckText.NothingShown(asked, findings)];
        }

        (parsed.GetValue(json) ? [SignOffJson.Of(signOffs, asked)] : lines).ToList().ForEach(terminal.Output.WriteLine);
        return ExitCode.Success;
    }

    private static List<SignOff> SignOffs(IReadOnlyList<Finding> findings, Demand demand)
    {
        try
        {
            return SignOff.OfEach(findings, demand);
        }
        catch (RefusalException refusal) when (CheckText.Advice(demand, findings) is { } advice)
        {
            throw refusal.With(advice);
        }
    }
}
