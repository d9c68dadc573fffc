using System.CommandLine;
using Erm.Certificates;
using Erm.Certify.Verdicts;
using Erm.CommandLine;
using Erm.Output;
using Erm.Solve.Curves;
using Erm.Solve.Proofs;
using Erm.Solve.Rules.Witnesses;
using Erm.Solve.Runs;
using Rationals;

namespace Erm.Solve.Commands;

internal sealed class LowerCommand : ToolCommand
{
    private readonly Terminal terminal;
    private readonly Option<Rational> target = Flags.RequiredNumber("--target", "X", "The bound to prove: α ≥ X.");
    private readonly Option<string> output =
        Flags.Text("--out", "FILE", "Where to write the certificate.", required: true);
    private readonly RuleFlags ruleFlags = new();
    private readonly Option<bool> general =
        Flags.Switch("--general", "Use the bound that serves every rule, even for ERM on two samples.");
    private readonly Option<int?> mostLeaves = LowerProof.MostLeavesFlag();
    private readonly Option<Shard?> shard = Shard.Flag();
    private readonly Option<int> threads = Flags.Threads();

    public LowerCommand(Terminal terminal)
        : base(
            "lower",
            "Prove a lower bound by branch-and-bound over envelopes. Run it again to resume, or to merge shards.",
            "erm-solve lower --target 0.5914 --out lower.json",
            "erm-solve lower --samples 3 --target 0.62 --out lower.json",
            "erm-solve lower --class mhr --multipliers 0.763 --target 0.64 --out lower.json",
            "erm-solve lower --target 0.61 --out lower.json --shard 2/4")
    {
        this.terminal = terminal;
        AddAll([target, output, .. ruleFlags.Options, general, mostLeaves, shard, threads]);
    }

    protected override ExitCode Run(ParseResult parsed)
    {
        using var interruption = new Interruption();
        var (claim, path) = (parsed.GetRequiredValue(target), parsed.GetRequiredValue(output));
        var settings = new RunSettings(
            terminal, parsed.GetValue(threads), parsed.GetValue(shard) ?? Shard.Whole, interruption.Token);
        var subject = ruleFlags.Read(parsed);
        LowerProof.RequireWithinLimits(subject);
        CertificateOutput.RequireRoom(path, new Statement(subject, Side.Lower, claim), terminal);

        var worst = WorstCurveAbove(subject, claim, interruption.Token);
        new LowerProof(subject, claim, worst, parsed.GetValue(mostLeaves), parsed.GetValue(general))
            .ToFile(path, settings);
        return ExitCode.Success;
    }

    /// <summary>Looks for a curve that refutes the claim, before any time goes into proving it.</summary>
    private WorstShares WorstCurveAbove(Guarantee subject, Rational claim, CancellationToken cancellation)
    {
        var rule = subject.Rule;
        var place = $"{target.Name} {ExactText.Format(claim)}";
        var witness = RuleWitness.Search(subject, high => high < claim, terminal, cancellation);
        if (witness.Share.High < claim)
        {
            var share = ExactText.RoundedUp(witness.Share.High, 12);
            var found = subject.Class == DistributionClass.Regular ? "curve" : $"{subject.Class.Name()} distribution";

            // So that eval reads the whole output: a table may have a title, but a certificate only a comment.
            terminal.Output.Write(subject.Class == DistributionClass.Regular ? "" : "// ");
            terminal.Output.WriteLine(
                $"The target is false. On this {found} {(rule == Rule.Default ? "ERM" : rule)} earns at most {share} "
                + "of the optimal revenue:");
            witness.Lines().ToList().ForEach(terminal.Output.WriteLine);
            throw RefusalException.Rejected(
                place, $"the target is false, since {subject.Symbol} ≤ {share}; no certificate was written");
        }

        LowerProof.RequireRoom(witness.Share.High, claim, place);
        return witness.Worst;
    }
}
