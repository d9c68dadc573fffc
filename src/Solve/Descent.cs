using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Optimization;

namespace Erm.Solve;

/// <summary>Local minimisers. Each returns the best point that it saw, even where the library gives up.</summary>
internal static class Descent
{
    /// <summary>Nelder and Mead's method. A simplex can collapse early, so it starts again with each step.</summary>
    public static double[] BySimplex(
        double[] start, double[] steps, double tolerance, int iterationsPerCoordinate, Func<double[], double> cost)
    {
        var best = (Point: start, Cost: cost(start));
        var objective = ObjectiveFunction.Value(vector =>
        {
            var point = vector.ToArray();
            var value = cost(point);
            best = value < best.Cost ? (point, value) : best;
            return value;
        });
        Array.ForEach(steps, step => UntilItGivesUp(() => NelderMeadSimplex.Minimum(
            objective,
            Vector<double>.Build.Dense([.. best.Point]),
            Vector<double>.Build.Dense(start.Length, step),
            tolerance,
            iterationsPerCoordinate * start.Length)));
        return best.Point;
    }

    public static double[] ByGradient(
        double[] start, BfgsMinimizer minimizer, Func<double[], (double Cost, double[] Gradient)> evaluate)
    {
        var best = (Point: start, Cost: double.PositiveInfinity);
        var objective = ObjectiveFunction.Gradient(vector =>
        {
            var point = vector.ToArray();
            var (cost, gradient) = evaluate(point);
            best = cost < best.Cost ? (point, cost) : best;
            return (cost, Vector<double>.Build.Dense(gradient));
        });
        UntilItGivesUp(() => minimizer.FindMinimum(objective, Vector<double>.Build.Dense([.. start])));
        return best.Point;
    }

    /// <summary>The cost at a point, and its gradient by forward differences.</summary>
    public static (double Cost, double[] Gradient) Differences(double[] point, double step, Func<double[], double> cost)
    {
        var here = cost(point);
        double Slope(double at, int i) => (cost([.. point[..i], at + step, .. point[(i + 1)..]]) - here) / step;
        return (here, [.. point.Select(Slope)]);
    }

    private static void UntilItGivesUp(Action minimise)
    {
        try
        {
            minimise();
        }
        catch (OptimizationException)
        {
            // It ran out of iterations, or its line search met a corner.
        }
    }
}
