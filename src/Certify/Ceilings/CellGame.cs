using Erm.Certificates;
using Erm.Certificates.Ceilings;
using Erm.Output;
using Rationals;

namespace Erm.Certify.Ceilings;

/// <summary>
/// Lemma 49 (the game on cells): the seller sees only the gap between the samples' cells, and shifts the highest by a
/// whole number of cells.
/// </summary>
/// <param name="mixture">Each distribution's chance and cells. All have the same number of cells.</param>
/// <param name="place">Names the lattice, should it be past the limit.</param>
internal sealed class CellGame(
    int samples,
    IReadOnlyList<(Rational Chance, Cells Cells)> mixture,
    string place,
    long mostProducts = CeilingLimits.Products)
{
    private readonly RegretTable[] tables = [.. mixture.Select(part => new RegretTable(part.Cells.Regrets))];

    private readonly long[][] sharedMasses =
        [.. mixture.Select(part => Array.ConvertAll(part.Cells.Masses, mass => (long)Exact.Floor(part.Chance * mass)))];

    private long products;

    /// <summary>At most the mean regret of every seller.</summary>
    public Rational LeastRegret(int threads, Progress progress)
    {
        var regrets = new long[samples == 1 ? 1 : sharedMasses[0].Length];
        var done = 0;
        Parallel.For(0, regrets.Length, new ParallelOptions { MaxDegreeOfParallelism = threads }, gap =>
        {
            // Unless they share a cell, either sample may be the highest.
            regrets[gap] = (gap == 0 ? 1 : 2) * LeastRegretAt(gap);
            progress.Report(Interlocked.Increment(ref done), regrets.Length);
        });
        return new Rational(regrets.Sum(), Cells.Whole * Cells.WholeRegret);
    }

    /// <summary>Lemma 51 (the best shift): halve the block with the least bound, until it is one shift.</summary>
    private long LeastRegretAt(int gap)
    {
        var seen = Enumerable.Range(0, tables.Length).Select(index => SamplesOf(index, gap)).ToArray();
        var cost = seen.Sum(part => part.Weights.Length);

        // Of equal bounds the smallest block comes first, so that a flat stretch is not opened all along.
        PriorityQueue<Block, (long Bound, int Level)> blocks = new([(new Block(0, tables[0].TopLevel), (0, 0))]);
        while (blocks.TryDequeue(out var block, out var least))
        {
            if (block.Level == 0)
            {
                return least.Bound;
            }

            if (Interlocked.Add(ref products, 2L * cost) > mostProducts)
            {
                throw RefusalException.Unfinished(place, $"past the limit of {mostProducts} products on one lattice");
            }

            var level = block.Level - 1;
            Block[] halves = [new(block.FirstShift, level), new(block.FirstShift + (1 << level), level)];
            foreach (var half in halves.Where(half => half.FirstShift <= tables[0].LastShift))
            {
                blocks.Enqueue(half, (tables.Zip(seen, (table, part) => table.Under(part, half)).Sum(), level));
            }
        }

        throw new System.Diagnostics.UnreachableException("Each block that is split leaves its first half.");
    }

    private Samples SamplesOf(int distribution, int gap)
    {
        var (high, low) = (sharedMasses[distribution], mixture[distribution].Cells.Masses);
        var weights = new long[high.Length];
        for (var cell = gap; cell < high.Length; cell++)
        {
            weights[cell] = samples == 1
                ? high[cell]
                : (long)(Math.BigMul(high[cell], low[cell - gap]) >> Cells.MassBits);
        }

        // The zeros at either end would only cost time.
        var first = weights.Length - weights.AsSpan().TrimStart(0).Length;
        return new Samples(first, [.. weights.AsSpan().Trim(0)]);
    }
}
