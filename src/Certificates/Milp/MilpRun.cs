using Erm.Certificates.Programs;
using Rationals;

namespace Erm.Certificates.Milp;

/// <summary>The backends whose dual bound is a bound. OR-Tools has others, which report false ones.</summary>
internal enum Backend
{
    Scip,
    Cbc,
}

/// <summary>What the shards of one run have in common.</summary>
/// <param name="Gap">The relative gap at which the solver may stop, or null for the paper's schedule.</param>
/// <param name="Target">The bound that the run set out to reach, if it had one.</param>
internal sealed record MilpRun(MilpFamily Family, Backend Solver, Rational? Gap, Rational? Target)
{
    public string Command => $"{CheckedCommand} --solver {Choice.Word(Solver)}";

    /// <summary>The part that the check holds each instance to.</summary>
    public string CheckedCommand => $"erm-solve milp {Family.Arguments}"
        + (Target is { } target ? $" --target {ExactText.Format(target)}" : "")
        + (Gap is { } gap ? $" --gap {ExactText.Format(gap)}" : "");

    /// <summary>Equal for two runs exactly when all their settings are, the tree included.</summary>
    public string Identity => $"{Command}: {Family.Identity}";

    public static MilpRun Read(string kind, JsonField field)
    {
        var members = field.Members().Only("solver", "gap", "target", "family");
        var gap = members["gap"].NumberOrNull();
        return gap is null || IsGap(gap.Value)
            ? new MilpRun(
                MilpFamily.Read(kind, members["family"]),
                Choice.Read<Backend>(members["solver"]),
                gap,
                members["target"].NumberOrNull())
            : throw members["gap"].Expected("a gap of at least 0 and below 1");
    }

    public static bool IsGap(Rational value) => value >= 0 && value < 1;

    public Rational GapAt(int k) => Gap ?? Family.PapersGapAt(k);
}
