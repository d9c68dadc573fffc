using Erm.Certificates;
using Erm.Certify.Programs;
using Erm.Certify.Verdicts;

namespace Erm.Certify.Duals;

/// <summary>What the sign-off says of a proved run. It leaves out the unchecked target, gap and dualBound.</summary>
internal static class DualFinding
{
    private const int Places = 10;

    public static Finding Of(ProvedRun run) => new(
        Subject.Alpha,
        Side.Lower,
        run.Claim,
        Basis.Proved,
        run.Files,
        [
            $"erm-solve milp {run.Run.Family.Arguments} --duals: all {run.Instances.Count} instances reach the claim, "
                + $"at all {run.Instances.Sum(one => (long)one.Leaves)} leaves of their branching trees",
            Binding(run.Instances.MinBy(one => one.Bound)!),
        ],
        [
            Finding.PapersReduction,
            run.Run.Family.Lemmas,
            Linearisation.LemmaOf(run.Run.Family),
            "dual bounds at the leaves of branching trees (Lemmas 20 to 22)",
        ],
        run);

    public static string Binding(ProvedInstance binding) =>
        $"instance k = {binding.Instance.K} binds, with its peak in "
        + $"[{ExactText.Format(binding.Peak.Low)}, {ExactText.Format(binding.Peak.High)}]: "
        + $"its multipliers prove {ExactText.RoundedDown(binding.Bound, Places)}";
}
