using Erm.Certificates;
using Rationals;

namespace Erm.Certify.Verdicts;

/// <summary>The bounds that the user asks for, on one subject. Either may be absent.</summary>
internal sealed record Demand(
    Subject Subject, Rational? Lower = null, Rational? Upper = null, bool TrustSolver = false);

/// <summary>The strongest statement that the findings support about one subject.</summary>
internal sealed record SignOff(Subject Subject, IReadOnlyList<Finding> Findings, Finding? Lower, Finding? Upper)
{
    public IEnumerable<Finding> Strongest => new[] { Lower, Upper }.OfType<Finding>();

    public Basis Basis => Strongest.All(finding => finding.Basis == Basis.Proved) ? Basis.Proved : Basis.Attested;

    /// <summary>A sign-off for each subject that has findings. The demand's comes last.</summary>
    public static List<SignOff> OfEach(IReadOnlyList<Finding> all, Demand demand)
    {
        RequireConsistent(all);
        return
        [
            .. all.Select(finding => finding.Subject).Except([demand.Subject])
                .Select(other => new Demand(other))
                .Append(demand)
                .Select(each => Answer(all, each))
                .Where(signOff => signOff.Findings.Count > 0),
        ];
    }

    /// <summary>Refuses findings that fall short of the demand, or contradict each other.</summary>
    public static SignOff Of(IReadOnlyList<Finding> all, Demand demand)
    {
        RequireConsistent(all);
        return Answer(all, demand);
    }

    /// <summary>The best rule does as well as any that is proved. One rule's upper bound says nothing of it.</summary>
    public static bool Bounds(Finding finding, Subject subject) => finding.Subject == subject
        || (finding is { Subject: Guarantee, Side: Side.Lower, Basis: Basis.Proved }
            && subject == new BestGuarantee(finding.Subject.Samples, finding.Subject.Class));

    private static void RequireConsistent(IReadOnlyList<Finding> all)
    {
        if (all.Count == 0)
        {
            throw RefusalException.Rejected("check", "no certificate establishes a bound");
        }

        var crossed =
            from lower in all.Where(finding => finding.Side == Side.Lower)
            from upper in all.Where(finding => finding.Side == Side.Upper)
            where IsAtMost(lower.Subject, upper.Subject) && !(lower.Bound <= upper.Bound)
            select RefusalException.Rejected(
                lower.Files[0].Name, $"its lower bound contradicts the upper bound of {upper.Files[0].Name}");
        if (crossed.FirstOrDefault() is { } contradiction)
        {
            throw contradiction;
        }
    }

    // Each MHR distribution is regular, and the best rule may ignore samples. This only ever rejects.
    private static bool IsAtMost(Subject less, Subject more) =>
        (less.Class == more.Class || more.Class == DistributionClass.Mhr)
        && (more is Guarantee one ? (less as Guarantee)?.Rule == one.Rule : less.Samples <= more.Samples);

    private static SignOff Answer(IReadOnlyList<Finding> all, Demand demand)
    {
        var findings = all.Where(finding => Bounds(finding, demand.Subject)).ToList();
        var named = findings.Count == all.Count && demand.Subject == Subject.Alpha ? "" : $" for {demand.Subject.Name}";
        Require(findings, Side.Lower, demand.Lower, demand.TrustSolver, named);
        Require(findings, Side.Upper, demand.Upper, demand.TrustSolver, named);

        // Whoever demands a bound without trusting the solver is told only what is proved.
        var provedOnly = !demand.TrustSolver && (demand.Lower ?? demand.Upper) is not null;
        var counted = findings.Where(finding => finding.Basis == Basis.Proved || !provedOnly).ToList();
        return new SignOff(demand.Subject, findings, Best(counted, Side.Lower), Best(counted, Side.Upper));
    }

    private static void Require(List<Finding> findings, Side side, Rational? demanded, bool trustSolver, string named)
    {
        if (demanded is not { } wanted)
        {
            return;
        }

        bool Meets(Finding finding) =>
            finding.Side == side && (side == Side.Lower ? finding.Bound >= wanted : finding.Bound <= wanted);
        if (findings.Any(finding => Meets(finding) && (finding.Basis == Basis.Proved || trustSolver)))
        {
            return;
        }

        var name = side == Side.Lower ? "lower" : "upper";
        var cause = Best(findings, side) switch
        {
            null => $"no certificate gives any {name} bound",
            var best when Meets(best) => "only a solver-attested bound reaches it; --trust-solver accepts one",
            var best => $"the best {name} bound is only {ExactText.Format(best.Bound)}",
        };
        throw RefusalException.Rejected($"--{name} {ExactText.Format(wanted)}", $"not established{named}: {cause}");
    }

    private static Finding? Best(IReadOnlyList<Finding> findings, Side side) => findings
        .Where(finding => finding.Side == side)
        .OrderBy(finding => side == Side.Lower ? -finding.Bound : finding.Bound)
        .ThenBy(finding => finding.Basis)
        .FirstOrDefault();
}
