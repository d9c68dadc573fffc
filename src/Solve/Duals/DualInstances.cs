using Erm.Certificates;
using Erm.Certificates.Duals;
using Erm.Certify.Duals;
using Erm.Certify.Programs;
using Erm.Output;
using Erm.Solve.Programs;
using Erm.Solve.Runs;
using Newtonsoft.Json;
using Rationals;

namespace Erm.Solve.Duals;

/// <summary>A proof that the checker has passed, or else the objective of a point that misses the target.</summary>
internal sealed record DualResult(int K, ProvedInstance? Proof, Rational? Objective = null);

/// <summary>The instances of a run with duals. The search proves each, and the checker looks at the proof.</summary>
internal sealed class DualInstances(DualRun run) : IInstances<DualResult>
{
    private const int ClaimPlaces = 6;
    private const int FigurePlaces = 10;

    // Each strip more costs bytes, and a linear program that falls short costs little time.
    private const double Tightening = 0.85;

    private readonly FamilyPlan plan = FamilyPlan.Of(run.Family, run.Target);

    public RunHeader Header { get; } = HeaderOf(run);

    public IReadOnlyList<string> Stems =>
        [plan.Stem + (run.Gap is { } gap ? $"-gap{RunName.InFileName(gap)}" : "") + "-duals"];

    public static RunHeader? ReadHeader(JsonMembers members) =>
        members["kind"].Text() == DualCertificate.Kind ? HeaderOf(DualRun.Read(members["run"])) : null;

    /// <summary>The least bound that the checker derives, rounded down. A target is claimed as it stands.</summary>
    public Rational Claim(IEnumerable<DualResult> results) => run.Target ?? Decimals.Down(
        results.Select(one => one.Proof!.Bound).Append(1).Aggregate(Exact.Min), ClaimPlaces);

    public void WriteRun(JsonWriter writer)
    {
        writer.Member("kind", DualCertificate.Kind);
        writer.ObjectMember("run", run.Write);
    }

    public IInstances<DualResult> Replanned(JsonMembers saved) => new DualInstances(DualRun.Read(saved["run"]));

    public DualResult Solve(int k, CancellationToken token)
    {
        var target = run.Target is { } wanted ? Approximately.Double(wanted) : (double?)null;
        var gap = Approximately.Double(run.Gap ?? run.Family.PapersGapAt(k));
        var (cost, incumbent, failure) = (new BranchSummary(0, 0), (double?)null, (SolverFailure?)null);
        foreach (var (program, mostNodes) in Attempts(k))
        {
            var model = LinearModel.Of(program);
            using var memory = SolverMemory.Reserve(model.Coefficients, Place(k), token);
            using var search = new BranchSearch(model, target, gap, mostNodes, token);
            var tree = search.Run();
            cost = new(cost.Relaxations + search.Summary.Relaxations, cost.Iterations + search.Summary.Iterations);
            (incumbent, failure) = (search.Incumbent, search.Failure);
            if (tree is not null)
            {
                var instance = new DualInstance(k, OwnGauge(program), Figure(search.DualBound), cost, tree);
                return Check(instance, "the solver's multipliers");
            }
        }

        return incumbent < target + BranchSearch.Room
            ? new DualResult(k, null, Figure(incumbent.Value))
            : throw RefusalException.Unfinished(Place(k), failure is null
                ? $"its tree is past the limit of {DualLimits.Nodes} nodes, or its multipliers prove too little"
                : $"the solver failed, with status {failure.Status}");
    }

    public RefusalException? Miss(DualResult result) => result.Objective is not { } objective ? null : new(
        plan.OnMiss,
        $"--target {ExactText.Format(run.Target!.Value)}",
        $"not established: {Place(result.K)} has a point of objective {ExactText.RoundedUp(objective, ClaimPlaces)}");

    public void Write(JsonWriter writer, DualResult result)
    {
        if (result.Proof is { } proof)
        {
            proof.Instance.Write(writer);
            return;
        }

        // Only a checkpoint holds a miss, and only until the run has reported it.
        writer.Member("k", result.K);
        writer.Member("objective", result.Objective);
    }

    public DualResult Read(JsonField instance, string source) =>
        run.Target is not null && instance.Members().Optional("objective") is { } objective
            ? new DualResult(RunFile.NumberOf(instance), null, objective.Number())
            : Check(DualInstance.Read(instance), source);

    public string Certificate(Shard shard, IReadOnlyList<DualResult> results)
    {
        var instances = results.Select(result => result.Proof!.Instance).ToList();
        var text = new DualCertificate(Claim(results), run, shard.Index, shard.Count, instances).ToJson();
        return text.Length <= Limits.FileBytes ? text : throw RefusalException.Unfinished(
            "--out", $"the file would be past the limit of {Limits.FileBytes >> 20} MiB; keep the run in more shards");
    }

    private static string Place(int k) => $"instance k = {k}";

    private static RunHeader HeaderOf(DualRun run) => new(run.Command, run.Identity, run.Family.Count);

    private static Rational Figure(double value) =>
        Decimals.Down(new Rational((long)Math.ScaleB(value, 52), 1L << 52), FigurePlaces);

    private List<long>? OwnGauge(MilpProgram program) =>
        plan.Cover is RuledCover ? null : [.. program.Gauge.Points.Select(q => (long)Exact.Floor(q * Grid.One))];

    private DualResult Check(DualInstance instance, string source) => instance.K <= run.Family.Count
        ? new DualResult(instance.K, ProvedInstance.Check(plan.Cover, instance, run.Target ?? 0, source))
        : throw RefusalException.Rejected(RunPart.Place(source, instance.K), "the run has no such instance");

    /// <summary>
    /// A branch doubles the multipliers, and a finer gauge adds far fewer. So only an instance's last gauge branches.
    /// </summary>
    private IEnumerable<(MilpProgram Program, int MostNodes)> Attempts(int k)
    {
        using var programs = plan.Programs(k, Tightening).GetEnumerator();
        for (var hasMore = programs.MoveNext(); hasMore;)
        {
            var program = programs.Current;
            hasMore = programs.MoveNext();
            yield return (program, hasMore ? 1 : DualLimits.Nodes);
        }
    }
}
