using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Erm.Solve.Ceilings;

/// <summary>
/// The best reply to a mixture in Lemma 49's game, in floating point. She mixes shifts that are nearly as good as the
/// best, which makes her regret a smooth function of the mixture.
/// </summary>
internal sealed class FloatSeller
{
    private const double NegligibleWeight = 1e-11;
    private const double NegligibleChance = 1e-7;

    // Shifts are first tried an eighth of a unit apart, and then around each that comes this near to the best.
    private const int TriesToAUnit = 8;
    private const double NearlyBest = 0.008;

    private readonly int samples;
    private readonly List<(int Gap, int Count, (int Shift, double Chance)[] Draws)> replies = [];

    /// <param name="samples">One or two.</param>
    /// <param name="steps">Of each lattice.</param>
    /// <param name="mixture">Chances and cells.</param>
    /// <param name="softness">A shift that is worse by this much of a share is drawn e times less often.</param>
    public FloatSeller(int samples, int steps, (double Chance, FloatCells Cells)[] mixture, double softness)
    {
        this.samples = samples;
        foreach (var (gap, count) in Gaps(steps))
        {
            var seen = Array.ConvertAll(mixture, part => Weights(part.Cells, gap));
            double RegretAt(int shift)
            {
                var sum = 0.0;
                for (var k = 0; k < seen.Length; k++)
                {
                    var ((chance, cells), (first, weights)) = (mixture[k], seen[k]);
                    sum += chance * Dot(weights, cells.RegretsFrom(first + shift));
                }

                return sum;
            }

            var mass = mixture.Zip(seen, (part, row) => part.Chance * row.Weights.Sum()).Sum();
            var tried = NearlyBestShifts(RegretAt, gap, steps, NearlyBest * mass);

            // The scale is near the gap's mass, but must not move with the mixture.
            var scale = softness * (samples == 1 ? 1 : Math.Exp(-(double)gap / steps) / (2 * steps));
            var least = tried.Min(shift => shift.Regret);
            var odds = tried.ConvertAll(shift => (shift.Shift, Odds: Math.Exp((least - shift.Regret) / scale)));
            var total = odds.Sum(shift => shift.Odds);
            Regret += count * least;
            SoftRegret += count * (least - (scale * Math.Log(total)));
            var draws = odds.Where(draw => draw.Odds > NegligibleChance);
            replies.Add((gap, count, [.. draws.Select(draw => (draw.Shift, draw.Odds / total))]));
        }
    }

    /// <summary>The least mean regret of any seller.</summary>
    public double Regret { get; }

    /// <summary>A little less. It changes with the mixture as this seller's regret does, to first order.</summary>
    public double SoftRegret { get; }

    public double RegretOn(FloatCells cells)
    {
        var sum = 0.0;
        foreach (var (gap, count, draws) in replies)
        {
            var (first, weights) = Weights(cells, gap);
            foreach (var (shift, chance) in draws)
            {
                sum += count * chance * Dot(weights, cells.RegretsFrom(first + shift));
            }
        }

        return sum;
    }

    private static List<(int Shift, double Regret)> NearlyBestShifts(
        Func<int, double> regretAt, int gap, int steps, double margin)
    {
        // No seller gains by posting far below the lowest sample.
        var stride = steps / TriesToAUnit;
        var lowest = -Math.Min(gap + (3 * steps), (2 * FloatCells.Reach - 1) * steps);
        var coarse = Enumerable.Range(0, ((FloatCells.Reach * steps) - lowest) / stride)
            .Select(index => lowest + (index * stride))
            .Select(shift => (Shift: shift, Regret: regretAt(shift)))
            .ToList();
        var least = coarse.Min(shift => shift.Regret);
        return
        [
            .. from near in coarse
               where near.Regret <= least + margin
               from shift in Enumerable.Range(near.Shift - (stride / 2), stride)
               select (shift, shift == near.Shift ? near.Regret : regretAt(shift)),
        ];
    }

    private static double Dot(ReadOnlySpan<double> left, ReadOnlySpan<double> right)
    {
        var lefts = MemoryMarshal.Cast<double, Vector512<double>>(left);
        var rights = MemoryMarshal.Cast<double, Vector512<double>>(right[..left.Length]);
        var sums = Vector512<double>.Zero;
        for (var i = 0; i < lefts.Length; i++)
        {
            sums += lefts[i] * rights[i];
        }

        var sum = Vector512.Sum(sums);
        for (var i = lefts.Length * Vector512<double>.Count; i < left.Length; i++)
        {
            sum += left[i] * right[i];
        }

        return sum;
    }

    /// <summary>Gaps between the samples' cells, each with the number that it stands for. Wide gaps are rare.</summary>
    private IEnumerable<(int Gap, int Count)> Gaps(int steps)
    {
        yield return (0, 1);
        for (var gap = 1; samples == 2 && gap < (FloatCells.Reach + 2) * steps;)
        {
            var width = gap < 2 * steps ? 1 : gap < 4 * steps ? 3 : 9;
            yield return (gap + (width / 2), 2 * width);
            gap += width;
        }
    }

    /// <summary>The chance of the gap, with the highest sample in each cell from the first that matters.</summary>
    private (int First, double[] Weights) Weights(FloatCells cells, int gap)
    {
        var masses = cells.Masses;
        double Weight(int cell) => samples == 1 ? masses[cell] : masses[cell] * masses[cell - gap];
        var (first, end) = (gap, masses.Length);
        while (first < end && Weight(first) < NegligibleWeight)
        {
            first++;
        }

        while (first < end && Weight(end - 1) < NegligibleWeight)
        {
            end--;
        }

        var weights = new double[end - first];
        for (var i = 0; i < weights.Length; i++)
        {
            weights[i] = Weight(first + i);
        }

        return (first, weights);
    }
}
