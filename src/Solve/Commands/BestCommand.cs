using System.CommandLine;
using Erm.Certificates;
using Erm.Certificates.Ceilings;
using Erm.CommandLine;
using Erm.Output;
using Erm.Solve.Proofs;
using Erm.Solve.Runs;

namespace Erm.Solve.Commands;

/// <summary>A rule from nothing, and how near it is to the best.</summary>
internal sealed class BestCommand : IntervalCommand
{
    private readonly RuleFlags ruleFlags = new();

    public BestCommand(Terminal terminal)
        : base(
            terminal,
            "best",
            "Design a rule, and prove its guarantee and, up to two samples, a ceiling for all rules. "
                + "Run it again to resume.",
            "erm-solve best --samples 1 --class mhr --width 0.005 --out best",
            "erm-solve best --samples 2 --width 0.02 --out best --json") =>
        AddAround(ruleFlags.BestOptions);

    protected override ExitCode Run(ParseResult parsed)
    {
        using var interruption = new Interruption();
        var subject = ruleFlags.ReadBest(parsed);
        var request = Read(parsed, new Guarantee(Rule.ErmOn(subject.Samples), subject.Class), interruption.Token);
        var best = new BestBounds(subject, request.Width, request.Folder, request.Settings)
            .Prove(request.Place, request.MostLeaves);

        var paths = new[] { best.Lower, best.Witness, best.Ceiling }.OfType<ProvedClaim>().Select(file => file.Path);
        var check = CheckLine.For(paths, subject, best.Lower.Claim, best.Ceiling?.Claim);
        foreach (var line in request.IsJson ? [Json(best, check)] : Lines(subject, best, check))
        {
            Output.WriteLine(line);
        }

        return ExitCode.Success;
    }

    private static IEnumerable<string> Lines(BestGuarantee subject, BestRule best, string check)
    {
        var (low, high) = (ExactText.Format(best.Lower.Claim), ExactText.Format(best.Witness.Claim));
        yield return $"The rule: {best.Guarantee.Rule.Sentence()}";
        yield return $"  it guarantees from {low} to {high} of the optimal revenue; "
            + $"its flags are {RuleFlags.Naming(best.Guarantee)}";
        if (best.Ceiling is null)
        {
            yield return $"There is no ceiling for more than {CeilingLimits.Samples} samples, so another rule may do "
                + "better. The width is that of this rule's own guarantee.";
        }

        yield return best.Ceiling is { } ceiling
            ? $"{low} ≤ {subject.Symbol} ≤ {ExactText.Format(ceiling.Claim)}"
            : $"{subject.Symbol} ≥ {low}";
        yield return "To check it, run:";
        yield return $"  {Printable.Escape(check)}";
    }

    private static string Json(BestRule best, string check) => JsonOutput.Line(writer =>
    {
        writer.Member("samples", best.Guarantee.Samples);
        writer.GuaranteeMembers(best.Guarantee);
        writer.Member("sentence", best.Guarantee.Rule.Sentence());
        writer.Member("lower", best.Lower.Claim);
        writer.Member("upper", best.Ceiling?.Claim);
        writer.Member("witness", best.Witness.Claim);
        writer.ObjectMember("files", _ =>
        {
            writer.Member("lower", best.Lower.Path);
            writer.Member("upper", best.Ceiling?.Path);
            writer.Member("witness", best.Witness.Path);
        });
        writer.Member("check", check);
    });
}
