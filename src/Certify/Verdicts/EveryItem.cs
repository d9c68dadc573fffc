using System.Collections.Concurrent;
using Erm.Output;

namespace Erm.Certify.Verdicts;

internal static class EveryItem
{
    /// <summary>
    /// Tests a known number of items on all threads, and refuses the first that fails: the same one at any number
    /// of threads.
    /// </summary>
    public static void Require<T>(
        IEnumerable<T> items, int count, Func<T, bool> holds, Func<T, Exception> refuse, int threads, Progress progress)
    {
        var failures = new ConcurrentBag<(long Position, T Item)>();
        var held = 0;
        Parallel.ForEach(
            Partitioner.Create(items, EnumerablePartitionerOptions.NoBuffering),
            new ParallelOptions { MaxDegreeOfParallelism = threads },
            (item, loop, position) =>
            {
                if (holds(item))
                {
                    progress.Report(Interlocked.Increment(ref held), count);
                    return;
                }

                failures.Add((position, item));
                loop.Break();
            });

        // Success is a count of the items that held, not an absence of complaints.
        if (held != count)
        {
            throw refuse(failures.MinBy(failure => failure.Position).Item);
        }
    }
}
