using Erm.Certificates;
using Erm.Certificates.Ceilings;
using Erm.Certify.Verdicts;
using Erm.Output;
using Erm.Solve.Ceilings;
using Erm.Solve.Design;
using Erm.Solve.Runs;
using Rationals;

namespace Erm.Solve.Proofs;

/// <summary>A designed rule, the bounds on its own guarantee, and a ceiling for all rules if there is one.</summary>
internal sealed record BestRule(Guarantee Guarantee, ProvedClaim Lower, ProvedClaim Witness, ProvedClaim? Ceiling);

/// <summary>Designs a rule, and proves its guarantee at most a width below a ceiling, or else a witness.</summary>
/// <param name="subject">The class, and the number of samples.</param>
/// <param name="width">Above 0.</param>
/// <param name="folder">It must exist.</param>
/// <param name="settings">The terminal, the threads, and the request to stop.</param>
internal sealed class BestBounds(BestGuarantee subject, Rational width, string folder, RunSettings settings)
{
    // The tree is by far the dearest step, and grows fast as its margin shrinks. So the rest get little of the width.
    private const int CeilingShare = 40;
    private const int SimplicityShare = 10;

    // Even a wide interval deserves a good rule, and below the narrowest, floating point has no more to give.
    private readonly double scale = Math.Max(Approximately.Double(Exact.Min(width, new(1, 25))), 1e-4);

    /// <summary>Holds the rule and the ceiling's claim. It is not named .json, so that check passes over it.</summary>
    private string PlanPath => Path.Combine(folder, $"best-{Stem}-width-{RunName.InFileName(width)}.plan");

    private string Stem => $"{subject.Class.Word()}-{subject.Samples}";

    public BestRule Prove(string place, int? mostLeaves)
    {
        var terminal = settings.Terminal;
        var saved = File.Exists(PlanPath) ? Refusable.OrNotice(ReadPlan, terminal, "the rule is designed again") : null;
        if (saved is not null)
        {
            terminal.Error.WriteLine($"resuming: the rule is in {Printable.Escape(PlanPath)}");
        }

        var rule = saved?.Rule
            ?? new RuleDesigner(subject, scale / SimplicityShare, settings.Cancellation).Design(terminal);
        var guarantee = new Guarantee(rule, subject.Class);
        terminal.Echo(guarantee);
        SavePlan(new Plan(rule, saved?.Ceiling));

        var ceiling = subject.Samples <= CeilingLimits.Samples ? ProveCeiling(saved?.Ceiling) : null;
        SavePlan(new Plan(rule, ceiling?.Claim));

        var (lower, witness) =
            new GuaranteeBounds(guarantee, width, folder, settings).Prove(place, mostLeaves, ceiling?.Claim);
        return new BestRule(guarantee, lower, witness, ceiling);
    }

    private ProvedClaim ProveCeiling(Rational? planned)
    {
        ProvedClaim At(Rational claim) =>
            new(claim, Path.Combine(folder, $"ceiling-{Stem}-{RunName.InFileName(claim)}.json"));
        if (planned is { } earlier && At(earlier).IsThere(subject, Side.Upper, settings))
        {
            return At(earlier);
        }

        var ceiling = new CeilingProof(subject, settings).Lowest(scale / CeilingShare);
        var proved = At(Decimals.Up(ceiling.Bound.Value, GuaranteeBounds.PlacesFor(width)));
        ceiling.Write(proved.Path, proved.Claim, settings.Terminal);
        return proved;
    }

    private Plan ReadPlan()
    {
        var members = JsonSource.Parse(Printable.Escape(PlanPath), InputFile.Read(PlanPath)).Members();
        var rule = Rule.Read(members["rule"]);
        return rule.Samples == subject.Samples
            ? new Plan(rule, members["ceiling"].IsNull ? null : members["ceiling"].Number())
            : throw members["rule"].Malformed("this rule is on another number of samples");
    }

    private void SavePlan(Plan plan) => OutputFile.Write(PlanPath, JsonOutput.Document(writer =>
    {
        writer.RuleMember(plan.Rule);
        writer.Member("ceiling", plan.Ceiling);
    }));

    private sealed record Plan(Rule Rule, Rational? Ceiling);
}
