namespace Erm.Tests.Ceilings;

/// <summary>
/// A seller who tries every multiple on a grid, against equally likely distributions. Each sample stands at the middle
/// of its cell, and those outside the grid earn her nothing.
/// </summary>
internal sealed class GridSeller(int steps, int reach, params SampleBuyers[] mixture)
{
    private readonly int count = 2 * reach * steps;

    private readonly double[][] masses = Array.ConvertAll(mixture, buyers => Enumerable
        .Range(-reach * steps, 2 * reach * steps)
        .Select(cell => buyers.Mass((cell - 0.5) / steps, (cell + 0.5) / steps) / mixture.Length)
        .ToArray());

    private readonly double[][] shares = Array.ConvertAll(mixture, buyers => Enumerable
        .Range(-2 * reach * steps, 4 * reach * steps).Select(cell => buyers.Share((double)cell / steps)).ToArray());

    /// <summary>B: her share if she knows nothing of the scale.</summary>
    public double Share(int samples) => samples == 1
        ? Best(masses)
        : Enumerable.Range(0, count).Sum(gap => (gap == 0 ? 1 : 2) * Best(Array.ConvertAll(masses, row =>
            row.Select((mass, cell) => cell < gap ? 0 : mass * row[cell - gap] * mixture.Length).ToArray())));

    /// <summary>Her share from one sample, if the logarithm of the scale is known to be within a range of 0.</summary>
    public double ShareWithin(int range)
    {
        var scales = (2 * range * steps) + 1;
        return Enumerable.Range(0, count + scales).Sum(seen => Best(Array.ConvertAll(masses, row =>
            row.Select((mass, cell) => cell <= seen && seen < cell + scales ? mass : 0).ToArray()))) / scales;
    }

    private double Best(double[][] weights) => Enumerable.Range(0, count).Max(shift =>
    {
        var sum = 0.0;
        for (var k = 0; k < weights.Length; k++)
        {
            var (row, posted) = (weights[k], shares[k]);
            for (var cell = 0; cell < row.Length; cell++)
            {
                sum += row[cell] * posted[cell + shift];
            }
        }

        return sum;
    });
}
