using Erm.Certificates;
using Erm.Certificates.Milp;
using Erm.Certify.Milp;
using Erm.Certify.Programs;

namespace Erm.Solve.Milp;

/// <summary>Solves the instances of a run, one at a time, and has the checker look at each.</summary>
/// <param name="run">The run.</param>
/// <param name="seconds">The time limit for each call of the solver, if any.</param>
internal sealed class InstanceSolver(MilpRun run, int? seconds)
{
    private const string Source = "the solver's report";

    private readonly Cover cover = new(run.Family, "the plan");

    public MilpRun Run => run;

    /// <summary>
    /// The programs to try for an instance, until one reaches the target. Only a tree offers more than one.
    /// </summary>
    public IEnumerable<MilpProgram> Programs(int k) => run.Family is MilpFamily.Tree
        ? CaseGauge.FromCoarseToFine(cover.Cases[k - 1], run.Target!.Value)
            .Select(gauge => TightProgram.OfCase(cover.Cases[k - 1], gauge))
        : [Cover.ByRule(run.Family, k)];

    public CheckedInstance Check(MilpInstance instance, string source) => instance.K <= run.Family.Count
        ? InstanceCheck.Run(run, cover, instance, source)
        : throw RefusalException.Rejected(InstanceCheck.Place(source, instance.K), "the run has no such instance");

    public bool Reaches(CheckedInstance result) => run.Target is not { } target || result.Bound >= target;

    /// <summary>An instance that a time limit cut short is solved again once there is no limit.</summary>
    public bool IsFinished(CheckedInstance result) =>
        Reaches(result) && (result.Instance.Status != SolverStatus.Stopped || seconds is not null);

    /// <returns>The last report, or null if time ran out before there was one.</returns>
    public CheckedInstance? Solve(int k, CancellationToken token)
    {
        var stop = new StoppingRule(run.GapAt(k), InstanceCheck.CutoffOf(run), seconds);
        CheckedInstance? result = null;
        foreach (var program in Programs(k))
        {
            var report = OrTools.Solve(k, LinearModel.Of(program), run.Solver, stop, token);
            result = report is null ? null : Check(report, Source);
            if (result is null || Reaches(result))
            {
                break;
            }
        }

        return result;
    }
}
