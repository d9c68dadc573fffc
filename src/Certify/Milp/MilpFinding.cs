using Erm.Certificates;
using Erm.Certify.Programs;
using Erm.Certify.Verdicts;
using Rationals;

namespace Erm.Certify.Milp;

/// <summary>What the sign-off says of a checked run.</summary>
internal static class MilpFinding
{
    private const int Places = 8;

    public static IEnumerable<Finding> OfFiles(IReadOnlyList<CertificateFile> files, CheckSettings settings) =>
        MilpCheck.Runs([.. files.Select(MilpPart.Read)], settings.Terminal).Select(Of);

    public static Finding Of(CheckedRun run) => new(
        Subject.Alpha,
        Side.Lower,
        run.Claim,
        Basis.Attested,
        run.Files,
        [$"{run.Run.CheckedCommand}: all {run.Run.Family.Count} instances reach the claim", .. Account(run.Binding)],
        [
            Finding.PapersReduction,
            run.Run.Family.Lemmas,
            Linearisation.LemmaOf(run.Run.Family),
            .. run.Instances.Select(one => one.Instance.Solver.Version).Distinct().Select(version =>
                $"the file's word, and the floating-point bounds reported by {Printable.Quote(version)} "
                + "for erm-solve's linearisation, which are not re-derived (Lemma 17)"),
        ],
        Result: run);

    /// <summary>The instance that binds, and the size of each correction.</summary>
    public static IEnumerable<string> Account(CheckedInstance binding)
    {
        static string Less(Rational amount, string reason) => $"  less {ExactText.RoundedUp(amount, Places)} {reason}";
        var (instance, (low, high)) = (binding.Instance, binding.Instance.Peak);
        var source = instance.DualBound is null ? "the cutoff, under which it is infeasible" : "the dual bound";
        return
        [
            $"instance k = {instance.K} binds, with its peak in [{ExactText.Format(low)}, {ExactText.Format(high)}]:",
            $"       {ExactText.RoundedDown(binding.Reported, Places)} {source}",
            Less(binding.GapCorrection, "tolerance correction, for a stop on the relative gap"),
            Less(InstanceCheck.Allowance, "numerical allowance"),
            Less(binding.IntegralError, "integral error terms"),
            $"  is   {ExactText.RoundedDown(binding.Bound, Places)}",
        ];
    }
}
