using Erm.Certificates;
using Erm.Certificates.Programs;
using Erm.Certify.Verdicts;

namespace Erm.Certify.Duals;

/// <summary>What the sign-off says of a proved run.</summary>
internal static class DualFinding
{
    private const int Places = 10;
    private const string PaperLift = "the paper's linearisation (Lemma 18)";
    private const string TightLift = "the tight linearisation (Lemma 19)";

    public static Finding Of(ProvedRun run) => new(
        Subject.Alpha,
        Side.Lower,
        run.Claim,
        Basis.Proved,
        run.Files,
        [
            $"{run.Run.Command}: all {run.Instances.Count} instances reach the claim, "
                + $"at all {run.Instances.Sum(one => (long)one.Leaves)} leaves of their branching trees",
            .. Account(run.Instances.MinBy(one => one.Bound)!),
        ],
        [
            Finding.PapersReduction,
            run.Run.Family.Lemmas,
            run.Run.Family.Match(
                upper => PaperLift,
                lower => lower.Formulation.Match(paper: () => PaperLift, tight: () => TightLift),
                tree => TightLift),
            "dual bounds at the leaves of branching trees (Lemmas 20 to 22)",
        ],
        run);

    /// <summary>The instance that binds, the solver's figure for it, and the correction.</summary>
    public static IEnumerable<string> Account(ProvedInstance binding) =>
    [
        $"instance k = {binding.Instance.K} binds, with its peak in "
            + $"[{ExactText.Format(binding.Peak.Low)}, {ExactText.Format(binding.Peak.High)}]:",
        $"       {ExactText.RoundedDown(binding.Instance.DualBound, Places)} the solver's dual bound, by the file",
        $"  less {ExactText.RoundedUp(binding.Correction, Places)} tolerance correction, computed exactly",
        $"  is   {ExactText.RoundedDown(binding.Bound, Places)}",
    ];
}
