using Erm.Certificates;
using Erm.Solve.Curves;
using MathNet.Numerics;
using MathNet.Numerics.Integration;

namespace Erm.Solve.Rules.Witnesses;

/// <summary>
/// A rule's revenue in floating point, good to about seven digits. It proves nothing. It integrates over the winning
/// score, weight × price, so that all ranks share one set of thresholds: N times less work than Lemma 23 as written.
/// </summary>
internal sealed class FloatRule(Rule rule)
{
    private const double NegligibleTail = 1e-10;
    private const double LongestLogStep = 1.5;

    // The thresholds together move by about this much in a step.
    private const double MostMovement = 0.7;

    private static readonly GaussLegendreRule Gauss = new(0, 1, 6);
    private static readonly (double At, double Weight)[] Nodes = [.. Gauss.Abscissas.Zip(Gauss.Weights)];
    private static readonly double[] Reciprocals =
        [.. Enumerable.Range(0, RuleLimits.Samples + 1).Select(n => 1.0 / n)];

    private readonly double[] weights =
        [.. rule.Weights.Select(weight => (double)weight.Numerator / (double)weight.Denominator)];

    private readonly double discount = Approximately.Double(rule.Discount!.Value);
    private readonly double orders = SpecialFunctions.Factorial(rule.Samples);

    public double Share(FloatCurve curve) => Revenue(curve) / curve.R.Max();

    /// <summary>J, which scales with the curve.</summary>
    public double Revenue(FloatCurve curve)
    {
        ScoreTail? Tail(double weight) => weight > 0 ? new ScoreTail(curve, weight) : null;
        var ranks = Array.ConvertAll(weights, Tail);
        var posted = Array.ConvertAll(weights, weight => discount < 1 ? Tail(weight / discount) : null);
        ScoreTail[] all = [.. ranks.Concat(posted).OfType<ScoreTail>()];
        var (thresholds, densities) = (new double[ranks.Length], new double[ranks.Length]);

        void SetThresholds(double rise)
        {
            for (var k = 0; k < ranks.Length; k++)
            {
                thresholds[k] = ranks[k]?.After(rise) ?? (k == 0 ? 0 : thresholds[k - 1]);
            }
        }

        // The score stands still while a rank's threshold crosses the atom at the top.
        double OverAtom(int rank, double score)
        {
            var (atom, steps, sum) = (ranks[rank]!, 1 + (ranks.Length / 6), 0.0);
            SetThresholds(0);
            for (var node = 0; node < steps * Nodes.Length; node++)
            {
                var (at, weight) = Nodes[node % Nodes.Length];
                var s = atom.Atom * ((node / Nodes.Length) + at) / steps;
                for (var k = rank; k == rank || (k < ranks.Length && ranks[k] is null); k++)
                {
                    thresholds[k] = s;
                }

                SetDensities(thresholds, densities);
                sum += weight * densities[rank] * (posted[rank]?.After(0) ?? s);
            }

            return sum * atom.Atom / steps * discount * score / weights[rank];
        }

        double Rate(double score, double rise)
        {
            SetThresholds(rise);
            SetDensities(thresholds, densities);
            var sum = 0.0;
            for (var k = 0; k < ranks.Length; k++)
            {
                sum += ranks[k] is { IsMoving: true } tail
                    ? densities[k] * thresholds[k] / (tail.Gap + rise)
                        * (posted[k]?.After(rise) ?? thresholds[k]) / weights[k]
                    : 0;
            }

            return sum * discount * (score + rise);
        }

        var (revenue, reached) = (0.0, 0.0);
        while (Array.Exists(ranks, tail => tail?.After(0) > NegligibleTail))
        {
            var (gap, rise, speed) = (double.PositiveInfinity, double.PositiveInfinity, 0.0);
            foreach (var tail in all)
            {
                rise = Math.Min(rise, tail.Room);
                gap = tail.IsMoving ? Math.Min(gap, tail.Gap) : gap;
                speed += tail.IsMoving ? tail.After(0) / tail.Gap : 0;
            }

            if (rise > 0 && double.IsFinite(gap))
            {
                // In the logarithm of the distance from the nearest pole, the integrand is smooth.
                var step = Math.Min(LongestLogStep, MostMovement / (speed * gap));
                rise = Math.Min(rise, gap * (Math.Exp(step) - 1));
                step = Math.Log(1 + (rise / gap));
                foreach (var (at, weight) in Nodes)
                {
                    var distance = gap * Math.Exp(at * step);
                    revenue += weight * step * distance * Rate(reached, distance - gap);
                }
            }

            reached += rise;
            foreach (var tail in all)
            {
                tail.Raise(rise);
            }

            for (var k = 0; k < ranks.Length; k++)
            {
                revenue += ranks[k] is { Atom: > 0 } ? OverAtom(k, reached) : 0;
                ranks[k]?.PassAtom();
            }
        }

        return revenue;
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
