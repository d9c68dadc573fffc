namespace Erm.Certify.Ceilings;

/// <summary>
/// One distribution's regrets, and their least over every run of 2^level cells. With C cells, a seller whose highest
/// sample is in cell i and who chooses the shift j posts in cell i + j − C. Shifts from 0 to 2C reach every outcome.
/// </summary>
internal sealed class RegretTable
{
    private readonly List<int[]> levels;

    public RegretTable(int[] regrets)
    {
        var count = regrets.Length - 2;
        LastShift = 2 * count;
        var (below, above) = (Enumerable.Repeat(regrets[0], count), Enumerable.Repeat(regrets[^1], count));
        levels = [[.. below, .. regrets[1..^1], .. above]];
        for (var half = 1; half <= LastShift; half *= 2)
        {
            var last = levels[^1];
            levels.Add([.. last.Select((regret, at) => Math.Min(regret, last[Math.Min(at + half, last.Length - 1)]))]);
        }
    }

    public int LastShift { get; }

    /// <summary>The level at which one run holds every shift.</summary>
    public int TopLevel => levels.Count - 1;

    /// <summary>At most the samples' regret under any shift of the block, and equal to it at level 0.</summary>
    public long Under(Samples samples, Block block)
    {
        var weights = samples.Weights;
        var regrets = levels[block.Level].AsSpan(samples.FirstCell + block.FirstShift, weights.Length);
        var sum = 0L;
        for (var i = 0; i < weights.Length; i++)
        {
            sum += weights[i] * regrets[i];
        }

        return sum;
    }
}

/// <summary>The 2^Level shifts from FirstShift on.</summary>
internal readonly record struct Block(int FirstShift, int Level);

/// <summary>From FirstCell on: the chance of one distribution and gap, with the highest sample there.</summary>
internal readonly record struct Samples(int FirstCell, long[] Weights);
