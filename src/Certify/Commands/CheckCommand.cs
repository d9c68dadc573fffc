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

    public CheckCommand(Terminal terminal)
        : base(
            "check",
            "Verify certificates, and sign off on the bounds that they establish.",
            "erm-certify check certificates/paper --lower 0.5914 --upper 0.61035",
            "erm-certify check certificates/milp --lower 0.5914 --trust-solver",
            "erm-certify check certificates/rules --samples 3 --upper 0.6412",
            "erm-certify check lower.json --arithmetic rational --json")
    {
        this.terminal = terminal;
        Add(paths);
        AddAll([lower, upper, trustSolver, .. rule.Options, .. how.Options, json]);
    }

    public override bool SignsOff => true;

    public override void OnRefusal(ParseResult parsed, RefusalException refusal) => terminal.Output.WriteLine(
        parsed.GetResult(json) is { Implicit: false }
            ? SignOffJson.Rejected(refusal.Message)
            : SignOffText.RejectedLine);

    protected override ExitCode Run(ParseResult parsed)
    {
        var subject = rule.Read(parsed);
        var demand = new Demand(subject, parsed.GetValue(lower), parsed.GetValue(upper), parsed.GetValue(trustSolver));
        var findings = Audit.Run(parsed.GetRequiredValue(paths), how.Settings(parsed, terminal));
        var signOffs = SignOff.OfEach(findings, demand);
        if (rule.AreGiven(parsed) && !findings.Any(finding => Equals(finding.Subject, subject)))
        {
            terminal.Error.WriteLine($"notice: no certificate is about {subject.Name}");
        }

        var lines = parsed.GetValue(json)
            ? [SignOffJson.Of(signOffs, subject)]
            : signOffs.SelectMany(signOff => SignOffText.Lines(signOff).Prepend("")).Skip(1);
        lines.ToList().ForEach(terminal.Output.WriteLine);
        return ExitCode.Success;
    }
}
