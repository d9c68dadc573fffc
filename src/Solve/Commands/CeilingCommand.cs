using System.CommandLine;
using Erm.Certificates;
using Erm.Certify.Verdicts;
using Erm.CommandLine;
using Erm.Output;
using Erm.Solve.Ceilings;
using Erm.Solve.Runs;
using Rationals;

namespace Erm.Solve.Commands;

internal sealed class CeilingCommand : ToolCommand
{
    private readonly Terminal terminal;
    private readonly Option<Rational> target = Flags.RequiredNumber("--target", "Y", "The bound to prove: α* ≤ Y.");
    private readonly Option<string> output =
        Flags.Text("--out", "FILE", "Where to write the certificate.", required: true);
    private readonly RuleFlags ruleFlags = new();
    private readonly Option<int> threads = Flags.Threads();

    public CeilingCommand(Terminal terminal)
        : base(
            "ceiling",
            "Prove that no rule on one or two samples guarantees more than a target, by a mixture of distributions.",
            "erm-solve ceiling --samples 1 --class mhr --target 0.6473 --out ceiling.json",
            "erm-solve ceiling --samples 2 --target 0.649 --out ceiling.json")
    {
        this.terminal = terminal;
        AddAll([target, output, .. ruleFlags.BestOptions, threads]);
    }

    protected override ExitCode Run(ParseResult parsed)
    {
        var (claim, path) = (parsed.GetRequiredValue(target), parsed.GetRequiredValue(output));
        var settings = new RunSettings(terminal, parsed.GetValue(threads), Shard.Whole, CancellationToken.None);
        var subject = ruleFlags.ReadBest(parsed);
        CeilingProof.RequireWithinLimits(subject, $"--samples {subject.Samples}");
        CertificateOutput.RequireRoom(path, new Statement(subject, Side.Upper, claim), terminal);

        var ceiling = new CeilingProof(subject, settings).Reach(claim);
        if (!(ceiling.Bound.Value <= claim))
        {
            throw RefusalException.Unfinished(
                $"{target.Name} {ExactText.Format(claim)}",
                $"not reached: the best mixture found gives {subject.Symbol} ≤ "
                + $"{ExactText.RoundedUp(ceiling.Bound.Value, 6)} at {ceiling.Bound.Steps} steps, and no lattice would "
                + $"take it much below {ExactText.RoundedDown(ceiling.Bound.Share, 6)}; no certificate was written");
        }

        ceiling.Write(path, claim, terminal);
        return ExitCode.Success;
    }
}
