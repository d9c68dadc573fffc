using Erm.Certificates;
using Erm.Certify.Envelopes;

namespace Erm.Solve.Envelopes;

/// <summary>Strong branching: tries some splits of a case, and takes the one that promises the fewest leaves.</summary>
internal sealed class SplitChooser(Estimator estimator)
{
    // Both sides of the peak get candidates, or the side with less loss is never split and the search stalls.
    private const int QuantilesBeforePeak = 3;
    private const int QuantilesAfterPeak = 8;

    // A child that closes still costs a leaf, as if this share of the shortfall were left.
    private const double ClosedShare = 0.3;

    // Heights are fractions of the way from L to the minimising r.
    private static readonly double[] FirstHeights = [0.35, 0.7];

    public static IReadOnlyList<Case> Children(Case parent, TreeNode split) =>
        parent.Children(split, cause => new InvalidOperationException(cause));

    /// <summary>The best split found, or null if the case offers none.</summary>
    /// <param name="parent">A case that is not empty.</param>
    /// <param name="shortfall">How far its estimate has to rise.</param>
    public TreeNode? Choose(Case parent, double shortfall)
    {
        var estimate = estimator.Estimate(new Envelope(parent));
        var (floor, minimiser) = (estimator.Floor.ToArray(), estimator.Minimiser.ToArray());
        var peak = estimator.Quantiles.Count(q => q * Grid.One < (parent.Peak.Low + parent.Peak.High) / 2);
        int[] nodes = [.. WhereLossIs(0, peak, QuantilesBeforePeak), .. WhereLossIs(peak, floor.Length, QuantilesAfterPeak)];
        (TreeNode? Split, double Growth, int Node, double Height) best = (null, double.PositiveInfinity, -1, 0);

        double Progress(Case child)
        {
            var closed = Math.Clamp((estimator.Estimate(new Envelope(child)) - estimate) / shortfall, 1e-6, 1);
            return -Math.Log(1 - (closed / (1 + ClosedShare)));
        }

        void Try(TreeNode split, int node, double height)
        {
            var children = Children(parent, split);
            var growth = Growth(Progress(children[0]), Progress(children[1]));
            best = growth < best.Growth ? (split, growth, node, height) : best;
        }

        void TryValue(int node, double height)
        {
            if (node >= 0 && node < floor.Length && minimiser[node] > floor[node])
            {
                var r = floor[node] + (height * (minimiser[node] - floor[node]));
                var point = new GridPoint((long)(estimator.Quantiles[node] * Grid.One), Math.Min(Grid.One, (long)(r * Grid.One) + 1));
                Try(new TreeNode.ValueSplit(point), node, height);
            }
        }

        foreach (var node in nodes)
        {
            Array.ForEach(FirstHeights, height => TryValue(node, height));
        }

        // Good splits lie on a narrow ridge, so a pattern search from the best candidate pays for itself many times.
        for (var (nodeStep, heightStep) = (floor.Length / 32, 0.16); nodeStep > 0 && best.Node >= 0; nodeStep /= 2, heightStep /= 2)
        {
            var height = best.Height;
            TryValue(best.Node, height - heightStep);
            TryValue(best.Node, height + heightStep);
            var node = best.Node;
            TryValue(node - nodeStep, best.Height);
            TryValue(node + nodeStep, best.Height);
        }

        if (parent.Peak.High - parent.Peak.Low >= 2)
        {
            Try(new TreeNode.PeakSplit((parent.Peak.Low + parent.Peak.High) / 2), -1, 0);
        }

        return best.Split;
    }

    /// <summary>
    /// If every split made this progress in its two children, the leaves would grow as e^(growth·progress needed).
    /// So the growth solves e^(−growth·first) + e^(−growth·second) = 1.
    /// </summary>
    private static double Growth(double first, double second)
    {
        var (low, high) = (0.0, 1 / Math.Min(first, second));
        for (var step = 0; step < 30; step++)
        {
            var middle = (low + high) / 2;
            (low, high) = Math.Exp(-middle * first) + Math.Exp(-middle * second) > 1 ? (middle, high) : (low, middle);
        }

        return high;
    }

    /// <summary>Nodes in [from, to) that cut the loss there into equal parts.</summary>
    private IEnumerable<int> WhereLossIs(int from, int to, int count)
    {
        var passed = new double[to - from + 1];
        for (var node = from; node < to; node++)
        {
            passed[node - from + 1] = passed[node - from] + estimator.Loss[node];
        }

        return Enumerable.Range(0, passed[^1] > 0 ? count : 0)
            .Select(part => from - 1 + Array.FindIndex(passed, loss => loss > passed[^1] * (part + 0.5) / count))
            .Distinct();
    }
}
