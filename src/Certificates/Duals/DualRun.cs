using Erm.Certificates.Programs;
using Rationals;

namespace Erm.Certificates.Duals;

/// <summary>What the shards of one run have in common. Only the family bears on what they prove.</summary>
/// <param name="Gap">The relative gap that the search was given, if any.</param>
/// <param name="Target">The bound that the search set out to reach, if it had one.</param>
internal sealed record DualRun(MilpFamily Family, Rational? Gap, Rational? Target)
{
    public string Command => $"erm-solve milp {Family.Arguments}"
        + (Target is { } target ? $" --target {ExactText.Format(target)}" : "")
        + (Gap is { } gap ? $" --gap {ExactText.Format(gap)}" : "")
        + " --duals";

    /// <summary>Equal for two runs exactly when all their settings are, the tree included.</summary>
    public string Identity => $"{Command}: {Family.Identity}";

    public static DualRun Read(JsonField field)
    {
        var members = field.Members().Only("gap", "target", "family");
        var isTree = members["family"].Members().Optional("tree") is not null;
        var family = MilpFamily.Read(isTree ? MilpFamily.TreeKind : MilpFamily.LowerKind, members["family"]);
        RequireWithinLimit(family, members["family"].Place);
        return new DualRun(family, members["gap"].NumberOrNull(), members["target"].NumberOrNull());
    }

    public static void RequireWithinLimit(MilpFamily family, string place)
    {
        if (family is MilpFamily.Lower { Formulation: Formulation.Paper, Strips: var strips })
        {
            MilpLimits.Within(strips, DualLimits.PaperStrips, "strips, for the paper's program with duals", place);
        }
    }
}
