using Erm.Certificates;
using Erm.Solve.Curves;
using MathNet.Numerics;
using MathNet.Numerics.Integration;
using Rationals;

namespace Erm.Solve.Rules.Witnesses;

/// <summary>
/// A rule's revenue in floating point, good to about seven digits. It proves nothing. It integrates over the winning
/// score, weight × price, so that all ranks share one set of thresholds: N times less work than Lemma 23 as written.
/// </summary>
/// <param name="weights">From the highest price down. The positive ones rise.</param>
/// <param name="posts">For each rank, the factors on its price and their chances.</param>
internal sealed class FloatRule(double[] weights, (double Factor, double Chance)[][] posts)
{
    private const double Small = 1e-3;

    private static readonly GaussLegendreRule Gauss = new(0, 1, 6);
    private static readonly (double At, double Weight)[] Nodes = [.. Gauss.Abscissas.Zip(Gauss.Weights)];
    private static readonly double[] Reciprocals =
        [.. Enumerable.Range(0, RuleLimits.Samples + 1).Select(n => 1.0 / n)];

    private readonly double orders = SpecialFunctions.Factorial(weights.Length);

    // The thresholds together move by at most this much in a step.
    private readonly double mostMovement = Math.Min(1.5, 5.0 / weights.Length);

    public FloatRule(Rule rule)
        : this(
            [.. rule.Weights.Select(Quotient)],
            [
                .. rule.Weights.Select((_, rank) =>
                    rule.Posts(rank).Select(draw => (Quotient(draw.Factor), Quotient(draw.Chance))).ToArray()),
            ])
    {
    }

    public double Share(FloatPrices prices) => Revenue(prices) / prices.Optimum;

    /// <summary>J, which scales with the prices.</summary>
    public double Revenue(FloatPrices prices)
    {
        var (@class, count) = (prices.Class, weights.Length);
        var (ranks, all) = (new ScoreTail?[count], new List<ScoreTail>());
        var posted = new List<(int Rank, double PricePerScore, double Chance, ScoreTail Buyers)>();
        ScoreTail Follow(double weight)
        {
            all.Add(new ScoreTail(prices, weight));
            return all[^1];
        }

        for (var k = 0; k < count; k++)
        {
            ranks[k] = weights[k] > 0 ? Follow(weights[k]) : null;
            foreach (var (factor, chance) in weights[k] > 0 ? posts[k] : [])
            {
                posted.Add((k, factor / weights[k], chance, factor == 1 ? ranks[k]! : Follow(weights[k] / factor)));
            }
        }

        var (thresholds, densities) = (new double[count], new double[count]);
        double Rate(double score, double rise)
        {
            for (var k = 0; k < count; k++)
            {
                thresholds[k] = ranks[k]?.After(rise) ?? (k == 0 ? 0 : thresholds[k - 1]);
            }

            SetDensities(thresholds, densities);
            var sum = 0.0;
            foreach (var (k, pricePerScore, chance, buyers) in posted)
            {
                sum += ranks[k] is { Pace: > 0 } own
                    ? densities[k] * thresholds[k] * own.PaceAfter(rise)
                        * chance * pricePerScore * (buyers == own ? thresholds[k] : buyers.After(rise))
                    : 0;
            }

            return sum * (score + rise);
        }

        var (revenue, reached, isMhr) = (0.0, 0.0, @class == DistributionClass.Mhr);
        while (Array.Exists(ranks, tail => tail?.Sales > ScoreTail.Negligible))
        {
            var (rise, fastest) = NextStep(ranks, all, isMhr);
            if (rise > 0 && fastest > 0)
            {
                // In the logarithm of the fastest tail's sales, the integrand is smooth.
                var drop = isMhr ? fastest * rise : SpecialFunctions.Log1p(fastest * rise);
                foreach (var (at, weight) in Nodes)
                {
                    var z = isMhr ? at * drop : SpecialFunctions.Expm1(at * drop);
                    revenue += weight * drop / (fastest * @class.Hazard(z)) * Rate(reached, z / fastest);
                }
            }

            reached += rise;
            foreach (var tail in all)
            {
                tail.Raise(rise);
            }
        }

        return revenue;
    }

    private static double Quotient(Rational value) => (double)value.Numerator / (double)value.Denominator;

    /// <summary>How far the score may rise with every tail smooth and slow enough for the nodes.</summary>
    private (double Rise, double Fastest) NextStep(ScoreTail?[] ranks, List<ScoreTail> all, bool isMhr)
    {
        var (rise, fastest, speed) = (double.PositiveInfinity, 0.0, 0.0);
        foreach (var tail in all)
        {
            // Its sales fall by at most e^1.5 in a step, or by about e^4 once they are small.
            var longest = tail.Sales > Small ? (isMhr ? 1.5 : 3.5) : (isMhr ? 4 : 25);
            (rise, fastest) = (Math.Min(Math.Min(rise, tail.Room), longest / tail.Pace), Math.Max(fastest, tail.Pace));
        }

        foreach (var tail in ranks)
        {
            speed += tail is null ? 0 : tail.Sales * tail.Pace;
        }

        return (Math.Min(rise, mostMovement / speed), fastest);
    }

    /// <summary>Every rank's density at thresholds that never fall, by one pass up and one down.</summary>
    private void SetDensities(double[] thresholds, double[] densities)
    {
        var count = thresholds.Length;
        Span<double> partial = stackalloc double[count + 1];
        partial[0] = 1;
        for (var k = 0; k < count; k++)
        {
            var (before, integral, power) = (0.0, 0.0, 1.0);
            for (var j = k; j >= 0; j--)
            {
                before += partial[j] * power;
                power *= thresholds[k] * Reciprocals[k - j + 1];
                integral += partial[j] * power;
            }

            (densities[k], partial[k + 1]) = (orders * before, -integral);
        }

        // Now partial[k] gathers the volume of ranks k and after.
        partial.Clear();
        partial[count] = 1;
        for (var j = count - 1; j >= 0; j--)
        {
            densities[j] *= partial[j + 1];
            var term = -partial[j + 1];
            for (var k = j; k >= 0; k--)
            {
                term *= (thresholds[j] - 1) * Reciprocals[j - k + 1];
                partial[k] += term;
            }
        }
    }
}
