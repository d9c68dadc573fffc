using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;
using Erm.Certificates;

namespace Erm.Solve.Runs;

/// <summary>Solves parts on all threads, saves each as it is finished, and reads saved ones back.</summary>
/// <param name="parts">The work.</param>
/// <param name="checkpoint">Where to save, if anywhere.</param>
/// <param name="settings">The threads, the terminal, and the request to stop.</param>
internal sealed class Runner<TResult>(IParts<TResult> parts, Checkpoint? checkpoint, RunSettings settings)
    where TResult : class
{
    private static readonly TimeSpan Heartbeat = TimeSpan.FromSeconds(1);

    /// <summary>Hands each result, once it is saved, to <paramref name="finished"/>, one call at a time.</summary>
    public void Solve(IReadOnlyList<int> numbers, Action<int, TResult> finished) => ForEach(
        parts.Task,
        numbers,
        (number, showDetail, token) =>
        {
            var result = parts.Solve(number, showDetail, token);
            if (result is not null)
            {
                checkpoint?.Save(parts, number, result);
            }

            return result;
        },
        finished);

    /// <summary>Reads and checks those of the parts that a checkpoint has. It passes over a damaged one.</summary>
    public void Load(Checkpoint from, IEnumerable<int> numbers, Action<int, TResult> loaded) => ForEach(
        $"checking the saved {parts.Noun}s",
        [.. numbers.Intersect(from.Saved)],
        (number, _, _) => from.Read(parts, number, settings.Terminal),
        loaded);

    private void ForEach(
        string task,
        IReadOnlyList<int> numbers,
        Func<int, Action<string>, CancellationToken, TResult?> obtain,
        Action<int, TResult> take)
    {
        using var progress = settings.Terminal.Progress(task, parts.Noun + "s");
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(settings.Cancellation);
        var shown = new PartsProgress(progress, numbers.Count, parts.AreAlike, TimeProvider.System);
        var gate = new Lock();
        ExceptionDispatchInfo? failure = null;

        // Without this, the last estimate would stand for as long as one part overran it.
        using var heartbeat = new Timer(_ => shown.Show(), null, Heartbeat, Heartbeat);

        Parallel.ForEach(
            Partitioner.Create(numbers, EnumerablePartitionerOptions.NoBuffering),
            new ParallelOptions { MaxDegreeOfParallelism = settings.Threads },
            (number, loop) =>
            {
                try
                {
                    stop.Token.ThrowIfCancellationRequested();
                    shown.Start(number);
                    var result = obtain(number, shown.Show, stop.Token);
                    lock (gate)
                    {
                        if (result is not null)
                        {
                            take(number, result);
                        }
                    }

                    shown.Finish(number);
                }
                catch (Exception error)
                {
                    // Only the first failure says why: the rest follow from the request to stop.
                    Interlocked.CompareExchange(ref failure, ExceptionDispatchInfo.Capture(error), null);
                    stop.Cancel();
                    loop.Stop();
                }
            });

        // No tick may draw the line again once it is cleared.
        heartbeat.DisposeAsync().AsTask().Wait();
        if (failure?.SourceException is OperationCanceledException && checkpoint is not null)
        {
            throw RefusalException.Unfinished(
                "interrupted",
                $"the finished {parts.Noun}s are saved in {checkpoint.Name}; run the same command to resume");
        }

        failure?.Throw();
    }
}
