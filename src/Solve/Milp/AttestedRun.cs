using Erm.Certificates;
using Erm.Certificates.Milp;
using Erm.Certificates.Programs;
using Erm.Certify.Milp;
using Erm.Certify.Programs;
using Erm.Output;
using Erm.Solve.Programs;
using Erm.Solve.Runs;
using Newtonsoft.Json;
using Rationals;

namespace Erm.Solve.Milp;

/// <summary>The instances of a MILP run. The solver reports on each, and the checker looks at the report.</summary>
/// <param name="run">The run.</param>
/// <param name="seconds">The time limit for each call of the solver, if any.</param>
internal sealed class AttestedRun(MilpRun run, int? seconds) : IInstances<CheckedInstance>
{
    private const int ClaimPlaces = 6;

    private readonly FamilyPlan plan = FamilyPlan.Of(run.Family, run.Target);

    public RunHeader Header { get; } = HeaderOf(run);

    public IReadOnlyList<string> Stems =>
    [
        plan.Stem
            + (run.Gap is { } gap ? $"-gap{RunName.InFileName(gap)}" : "")
            + (run.Solver == Backend.Scip ? "" : $"-{Choice.Word(run.Solver)}"),
        plan.ReleasedStem,
    ];

    public static RunHeader? ReadHeader(JsonMembers members) =>
        MilpFamily.IsKind(members["kind"].Text()) ? HeaderOf(RunIn(members)) : null;

    /// <summary>The least bound that the checker derives, rounded down. A target is claimed as it stands.</summary>
    public Rational Claim(IEnumerable<CheckedInstance> results) =>
        run.Target ?? Decimals.Down(results.Select(result => result.Bound).Append(1).Aggregate(Exact.Min), ClaimPlaces);

    public void WriteRun(JsonWriter writer)
    {
        writer.Member("kind", run.Family.Kind);
        writer.ObjectMember("run", run.Write);
    }

    public IInstances<CheckedInstance> Replanned(JsonMembers saved) => new AttestedRun(RunIn(saved), seconds);

    public CheckedInstance? Solve(int k, CancellationToken token)
    {
        var stop = new StoppingRule(run.GapAt(k), InstanceCheck.CutoffOf(run), seconds);
        CheckedInstance? result = null;
        foreach (var program in plan.Programs(k))
        {
            var report = OrTools.Solve(k, LinearModel.Of(program), run.Solver, stop, token);
            result = report is null ? null : InstanceCheck.Run(run, plan.Cover, report, "the solver's report");
            if (result is null || Miss(result) is null)
            {
                break;
            }
        }

        return result;
    }

    public RefusalException? Miss(CheckedInstance result) => run.Target is not { } target || result.Bound >= target
        ? null
        : new RefusalException(
            plan.OnMiss,
            $"--target {ExactText.Format(target)}",
            $"not established: instance k = {result.Instance.K} has, with {result.Instance.Gauge.Count - 1} strips, "
            + $"a point of objective {ExactText.RoundedUp(result.Instance.Incumbent!.Objective, ClaimPlaces)}");

    /// <summary>An instance that a time limit cut short is solved again once it may take longer.</summary>
    public bool IsFinished(CheckedInstance result) => !IsStopped(result)
        || (seconds is { } limit && limit <= result.Instance.Solver.Seconds + new Rational(1, 2));

    public CheckedInstance Better(CheckedInstance earlier, CheckedInstance later) =>
        IsStopped(earlier) && (!IsStopped(later) || later.Bound >= earlier.Bound) ? later : earlier;

    public void Write(JsonWriter writer, CheckedInstance result) => result.Instance.Write(writer);

    public CheckedInstance Read(JsonField instance, string source)
    {
        var report = MilpInstance.Read(instance);
        return report.K <= run.Family.Count
            ? InstanceCheck.Run(run, plan.Cover, report, source)
            : throw RefusalException.Rejected(RunPart.Place(source, report.K), "the run has no such instance");
    }

    public string Certificate(Shard shard, IReadOnlyList<CheckedInstance> results) =>
        new MilpCertificate(Claim(results), run, shard.Index, shard.Count, [.. results.Select(one => one.Instance)])
            .ToJson();

    private static bool IsStopped(CheckedInstance result) => result.Instance.Status == SolverStatus.Stopped;

    private static MilpRun RunIn(JsonMembers members) => MilpRun.Read(members["kind"].Text(), members["run"]);

    private static RunHeader HeaderOf(MilpRun run) => new(run.Command, run.Identity, run.Family.Count);
}
