using System.CommandLine;
using Erm.Certificates;
using Erm.Certificates.Envelopes;
using Erm.Certify.Verdicts;
using Erm.CommandLine;
using Erm.Output;
using Erm.Solve.Curves;
using Erm.Solve.Envelopes;
using Erm.Solve.Runs;
using Rationals;

namespace Erm.Solve.Commands;

internal sealed class LowerCommand : ToolCommand
{
    private readonly Terminal terminal;
    private readonly Option<Rational> target = Flags.RequiredNumber("--target", "X", "The bound to prove: α ≥ X.");
    private readonly Option<string> output =
        Flags.Text("--out", "FILE", "Where to write the certificate.", required: true);
    private readonly Option<int?> mostLeaves = Flags.Integer(
        "--max-leaves", "B", $"The most leaves for a slice of peaks. The default is {LowerSearch.DefaultMostLeaves}.", 1);

    private readonly Option<Shard?> shard = Shard.Flag();
    private readonly Option<int> threads = Flags.Threads();

    public LowerCommand(Terminal terminal)
        : base(
            "lower",
            "Prove a lower bound by branch-and-bound over envelopes. Run it again to resume, or to merge shards.",
            "erm-solve lower --target 0.5914 --out lower.json",
            "erm-solve lower --target 0.61 --out lower.json --shard 2/4")
    {
        this.terminal = terminal;
        AddAll(target, output, mostLeaves, shard, threads);
    }

    protected override ExitCode Run(ParseResult parsed)
    {
        using var interruption = new Interruption();
        var (claim, path) = (parsed.GetRequiredValue(target), parsed.GetRequiredValue(output));
        var settings = new RunSettings(
            terminal, parsed.GetValue(threads), parsed.GetValue(shard) ?? Shard.Whole, interruption.Token);
        OutputFile.RequireWritable(path);

        var budget = parsed.GetValue(mostLeaves) ?? LowerSearch.DefaultMostLeaves;
        var search = new LowerSearch(claim, MarginsOver(claim), budget);
        SliceRun.ToFile(search, path, settings, tree => Write(path, search.Certificate(tree)));
        return ExitCode.Success;
    }

    /// <summary>Looks for a curve that refutes the claim, before any time goes into proving it.</summary>
    private Margins MarginsOver(Rational claim)
    {
        var place = $"{target.Name} {ExactText.Format(claim)}";
        var (worst, witness) = Witness.Search(high => high < claim);
        var share = ExactText.RoundedUp(witness.Share.High, 12);
        if (witness.Share.High < claim)
        {
            terminal.Output.WriteLine(
                $"The target is false. On this curve ERM earns at most {share} of the optimal revenue:");
            witness.CsvLines().ToList().ForEach(terminal.Output.WriteLine);
            throw RefusalException.Rejected(
                place, $"the target is false, since α ≤ {share}; no certificate was written");
        }

        var margins = new Margins(worst, Approximately.Double(claim));
        return margins.Least >= Effort.FinestMargin
            ? margins
            : throw RefusalException.Unfinished(
                place,
                $"too close to call: a curve gives {share}, and no budget of leaves resolves a gap so near "
                + "the grid's step of 2^-20");
    }

    private void Write(string path, LowerCertificate certificate)
    {
        CertificateOutput.Replace(path, certificate.ToJson(), Side.Lower, terminal);
        var (nodes, leaves, depth, weakestLeaf, weakestBound) = certificate.Summary!;
        terminal.Output.WriteLine(
            $"Wrote {Printable.Escape(path)}, which claims α ≥ {ExactText.Format(certificate.Claim)}.");
        terminal.Output.WriteLine(
            $"  {nodes} nodes, {leaves} leaves, depth {depth}; "
            + $"the weakest is leaf {weakestLeaf}, at {ExactText.Format(weakestBound)}");
    }
}
