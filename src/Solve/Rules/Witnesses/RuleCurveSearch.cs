using System.Collections.Concurrent;
using Erm.Certificates;
using Erm.Output;
using Erm.Solve.Curves;
using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Optimization;

namespace Erm.Solve.Rules.Witnesses;

/// <summary>
/// Local search for curves on which a rule does badly. A tuned rule has unlike curves that are almost equally bad, so
/// the search starts from peaks all over [0, 1]. It is deterministic, and any thread may call it.
/// </summary>
internal sealed class RuleCurveSearch(Rule rule, CancellationToken cancellation = default)
{
    private const int KinksBesidePeak = 3;
    private const int MostKinks = 8;
    private const int Finalists = 3;
    private const int MostIterations = 120;
    private const double Difference = 1e-6;
    private const double KinkSpacing = 0.3;

    // An end of exactly 0 has no gradient, so each descent starts with a little revenue at both.
    private const double LeastRoot = 0.03;

    private static readonly double[] NewKinkLogOdds = Generate.LinearRange(-4.25, 0.5, 10.0);
    private static readonly double[] NewKinkLogWeights = [-7, -4.5, -2];

    private readonly FloatRule estimate = new(rule);
    private readonly ConcurrentDictionary<double, FloatCurve> worstByPeak = new();

    /// <summary>The peaks from which the search starts. <see cref="WorstThrough"/> remembers their curves.</summary>
    public static IReadOnlyList<double> Peaks { get; } = [0, 0.05, 0.2, 0.4, 0.6, 0.8, 0.9, 0.96, 0.99, 1];

    /// <summary>Curves with a falling share: by peak, and then by kinks. Each is searched for on demand.</summary>
    public IEnumerable<FloatCurve> WorseAndWorse(Progress? progress = null)
    {
        var (done, stages) = (0, Peaks.Count + MostKinks - KinksBesidePeak - 1);
        List<double[]> finalists = [];
        foreach (var peak in Peaks)
        {
            finalists.Add(Descend(CurveMixture.Approximate(WorstThrough(peak), MostKinks), Share));
            progress?.Report(++done, stages);
            if (finalists.MinBy(Share) == finalists[^1])
            {
                yield return CurveMixture.Curve(finalists[^1]);
            }
        }

        finalists = [.. finalists.OrderBy(Share).DistinctBy(found => Math.Round(Share(found), 5)).Take(Finalists)];
        for (var kinks = KinksBesidePeak + 2; kinks <= MostKinks; kinks++)
        {
            finalists = [.. finalists.Select(coordinates => AddKink(Pruned(coordinates), Share)).OrderBy(Share)];
            progress?.Report(++done, stages);
            yield return CurveMixture.Curve(finalists[0]);
        }
    }

    /// <summary>A bad curve with a vertex at q, from 0 to 1, judged by J over its revenue there.</summary>
    public FloatCurve WorstThrough(double q) => worstByPeak.GetOrAdd(q, _ =>
    {
        FloatCurve Through(double[] others) => CurveMixture.Curve(q switch
        {
            <= 0 => [1, .. others[1..]],
            >= 1 => [others[0], 1, .. others[CurveMixture.Ends..]],
            _ => [.. others, TriangleMixture.LogOdds(q), 0],
        });
        double Cost(double[] others)
        {
            var curve = Through(others);
            return estimate.Revenue(curve) / curve.At(q);
        }

        var best = Descend([0, 0], Cost);
        for (var kinks = 0; kinks < KinksBesidePeak; kinks++)
        {
            best = AddKink(best, Cost);
        }

        return Through(best);
    });

    private static double[] Pruned(double[] coordinates) =>
        CurveMixture.Approximate(CurveMixture.Curve(coordinates), MostKinks);

    private double Share(double[] coordinates) => estimate.Share(CurveMixture.Curve(coordinates));

    /// <summary>Descends from the new kink that helps most at first, for each of a few weights.</summary>
    private double[] AddKink(double[] start, Func<double[], double> cost)
    {
        // A new kink beside an old one only merges with it.
        var places = NewKinkLogOdds
            .Where(odds => start[CurveMixture.Ends..].Chunk(2).All(kink => Math.Abs(kink[0] - odds) > KinkSpacing))
            .ToList();
        return NewKinkLogWeights
            .Select(weight => places.Select(odds => (double[])[.. start, odds, weight]).MinBy(cost)!)
            .Select(grown => Descend(grown, cost))
            .Prepend(start)
            .MinBy(cost)!;
    }

    private double[] Descend(double[] start, Func<double[], double> cost)
    {
        cancellation.ThrowIfCancellationRequested();
        var best = (Point: start, Cost: cost(start));
        var objective = ObjectiveFunction.Gradient(vector =>
        {
            var point = vector.ToArray();
            var value = cost(point);
            best = value < best.Cost ? (point, value) : best;
            return (value, Vector<double>.Build.Dense(point.Length, i =>
                (cost([.. point[..i], point[i] + Difference, .. point[(i + 1)..]]) - value) / Difference));
        });
        try
        {
            new BfgsMinimizer(1e-8, 1e-10, 1e-13, MostIterations).FindMinimum(
                objective,
                Vector<double>.Build.Dense(
                    start.Length, i => i < CurveMixture.Ends ? Math.Max(LeastRoot, Math.Abs(start[i])) : start[i]));
        }
        catch (OptimizationException)
        {
            // The best point seen is still worth having.
        }

        return best.Point;
    }
}
