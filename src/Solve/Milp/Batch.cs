using System.Collections.Concurrent;
using Erm.Certificates;
using Erm.Certificates.Milp;
using Erm.Certify.Milp;
using Erm.Output;
using Erm.Solve.Runs;

namespace Erm.Solve.Milp;

/// <summary>
/// Solves many instances on several threads. With an output file, no finished instance is ever solved twice.
/// </summary>
internal sealed class Batch(InstanceSolver solver, Shard shard, int threads, Terminal terminal)
{
    private const int ClaimPlaces = 6;

    private bool isTargetMissed;

    /// <summary>Solves the instances, reports each in order of k, and writes the journal's certificate.</summary>
    public IReadOnlyList<CheckedInstance> Run(
        IReadOnlyList<int> wanted, Journal? journal, Action<CheckedInstance> report, CancellationToken token)
    {
        if (journal is null)
        {
            return SolveRest(wanted, [], _ => { }, report, token);
        }

        var finished = RunFiles.Earlier(journal.CertificatePath, solver, shard)
            .Concat(journal.Finished.Select(instance => solver.Check(instance, journal.Name)))
            .Where(solver.IsFinished)
            .DistinctBy(result => result.Instance.K)
            .ToDictionary(result => result.Instance.K);
        if (finished.Count > 0)
        {
            terminal.Error.WriteLine($"resuming: {finished.Count} instance(s) of this run are already solved");
        }

        try
        {
            SolveRest(wanted, finished, journal.Add, report, token);
        }
        catch (Exception) when (isTargetMissed)
        {
            // This run can never end, and its checkpoint would stand in the way of one with a lower target.
            journal.Delete();
            throw;
        }
        catch (Exception) when (token.IsCancellationRequested)
        {
            throw RefusalException.Unfinished(
                journal.Name, $"interrupted with {finished.Count} instance(s) saved; the same command resumes");
        }

        var results = finished.Values.OrderBy(result => result.Instance.K).ToList();
        OutputFile.Write(journal.CertificatePath, Certificate(results).ToJson());
        journal.Delete();
        return results;
    }

    /// <summary>
    /// The claim is the least bound that the checker derives, rounded down. A target is claimed as it stands.
    /// </summary>
    public MilpCertificate Certificate(IReadOnlyList<CheckedInstance> results)
    {
        var least = results.Select(result => result.Bound).Append(1).Aggregate(Exact.Min);
        var claim = solver.Run.Target ?? Decimals.Down(least, ClaimPlaces);
        return new MilpCertificate(
            claim, solver.Run, shard.Index, shard.Count, [.. results.Select(result => result.Instance)]);
    }

    private List<CheckedInstance> SolveRest(
        IReadOnlyList<int> wanted,
        Dictionary<int, CheckedInstance> finished,
        Action<MilpInstance> save,
        Action<CheckedInstance> report,
        CancellationToken token)
    {
        var rest = wanted.Where(k => !finished.ContainsKey(k)).ToList();
        var (solved, reported, gate) = (0, 0, new Lock());
        using var progress = terminal.Progress("solving", "instances");
        using var abandon = CancellationTokenSource.CreateLinkedTokenSource(token);
        Exception? failure = null;
        List<int> outOfTime = [];

        void ReportInOrder()
        {
            for (; reported < wanted.Count && finished.TryGetValue(wanted[reported], out var next); reported++)
            {
                report(next);
            }
        }

        void Take(int k, CheckedInstance? result)
        {
            if (result is null)
            {
                outOfTime.Add(k);
                return;
            }

            if (!solver.Reaches(result))
            {
                report(result);
                isTargetMissed = true;
                throw Missed(result);
            }

            save(result.Instance);
            finished[k] = result;
            ReportInOrder();
            solved++;
            progress.Report(wanted.Count - rest.Count + solved, wanted.Count, work: (solved, rest.Count));
        }

        ReportInOrder();
        Parallel.ForEach(
            Partitioner.Create(rest, EnumerablePartitionerOptions.NoBuffering),
            new ParallelOptions { MaxDegreeOfParallelism = threads },
            (k, loop) =>
            {
                try
                {
                    var result = solver.Solve(k, abandon.Token);
                    lock (gate)
                    {
                        Take(k, result);
                    }
                }
                catch (Exception error)
                {
                    Interlocked.CompareExchange(ref failure, error, null);
                    abandon.Cancel();
                    loop.Stop();
                }
            });

        return failure is not null ? throw new AggregateException(failure)
            : outOfTime.Count > 0 ? throw RefusalException.Unfinished(
                "--time-limit",
                $"time ran out on {outOfTime.Count} instance(s), of which the first is k = {outOfTime.Min()}")
            : [.. wanted.Select(k => finished[k])];
    }

    private RefusalException Missed(CheckedInstance result) => new(
        solver.Run.Family is MilpFamily.Tree ? ExitCode.Unfinished : ExitCode.NotEstablished,
        $"--target {ExactText.Format(solver.Run.Target!.Value)}",
        $"not established: instance k = {result.Instance.K} has, with {result.Instance.Gauge.Count - 1} strips, "
        + $"a point of objective {ExactText.RoundedUp(result.Instance.Incumbent!.Objective, ClaimPlaces)}");
}
