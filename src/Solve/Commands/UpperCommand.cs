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

internal sealed class UpperCommand : ToolCommand
{
    // A target at least this far below every curve found is refuted in seconds, by a lower bound just above it.
    private const double RefutableMargin = 1e-3;
    private const double RefutableMarginOfRule = 0.03;
    private const int MostRefutableSamples = 3;
    private const int MostRefutingLeaves = 1500;
    private static readonly Rational RefutingStep = new(1, 1_000_000);

    private readonly Terminal terminal;
    private readonly Option<Rational> target = Flags.RequiredNumber("--target", "Y", "The bound to prove: α ≤ Y.");
    private readonly Option<string> output =
        Flags.Text("--out", "FILE", "Where to write the certificate.", required: true);
    private readonly RuleFlags ruleFlags = new();
    private readonly Option<int> threads = Flags.Threads();

    public UpperCommand(Terminal terminal)
        : base(
            "upper",
            "Prove an upper bound by a curve on which a rule does badly.",
            "erm-solve upper --target 0.61035 --out upper.json",
            "erm-solve upper --samples 3 --target 0.6412 --out upper.json",
            "erm-solve upper --class mhr --multipliers 0.763 --target 0.6473 --out upper.json")
    {
        this.terminal = terminal;
        AddAll([target, output, .. ruleFlags.Options, threads]);
    }

    protected override ExitCode Run(ParseResult parsed)
    {
        var (claim, path) = (parsed.GetRequiredValue(target), parsed.GetRequiredValue(output));
        var settings = new RunSettings(terminal, parsed.GetValue(threads), Shard.Whole, CancellationToken.None);
        var subject = ruleFlags.Read(parsed);
        CertificateOutput.RequireRoom(path, new Statement(subject, Side.Upper, claim), terminal);

        var witness = RuleWitness.Search(subject, high => high <= claim, terminal, settings.Cancellation);
        if (witness.Share.High <= claim)
        {
            witness.Write(path, claim, terminal);
            return ExitCode.Success;
        }

        var (place, share) = ($"{target.Name} {ExactText.Format(claim)}", ExactText.RoundedUp(witness.Share.High, 12));
        var above = Exact.Max(claim, 0) + RefutingStep;
        var margin = Approximately.Double(witness.Share.High - above);
        if (!IsRefuted(subject, above, witness.Worst, margin, settings))
        {
            throw RefusalException.Unfinished(
                place,
                $"{(margin < RefutableMargin ? "too close to call" : "not reached")}: "
                + $"the worst curve within the search's budget gives {share}");
        }

        throw RefusalException.Rejected(
            place,
            $"the target is false, since the envelope search reaches {subject.Symbol} ≥ "
            + $"{ExactText.Format(above)}; the worst curve found gives {share}, and no certificate was written");
    }

    /// <summary>Whether a lower bound is proved, where the margin below the worst curve makes that quick.</summary>
    private static bool IsRefuted(
        Guarantee subject, Rational lower, WorstShares worst, double margin, RunSettings settings)
    {
        if (margin < (subject == Subject.Alpha ? RefutableMargin : RefutableMarginOfRule)
            || subject.Samples > MostRefutableSamples)
        {
            return false;
        }

        try
        {
            LowerProof.RequireWithinLimits(subject);
            new LowerProof(subject, lower, worst, MostRefutingLeaves).InMemory(settings);
            return true;
        }
        catch (RefusalException refusal) when (refusal.Code == ExitCode.Unfinished)
        {
            return false;
        }
    }
}
