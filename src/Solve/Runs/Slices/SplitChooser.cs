using Erm.Certificates;
using Erm.Certify.Cases;
using Erm.Output;

namespace Erm.Solve.Runs;

/// <summary>Strong branching: tries some splits of a case, and takes the one that promises the fewest leaves.</summary>
internal sealed class SplitChooser
{
    // Each side of the peak is searched apart, or the side with less loss is never split and the search stalls.
    private const int QuantilesBeforePeak = 3;
    private const int QuantilesAfterPeak = 8;
    private const int MostMovesAtOneStep = 12;

    // A child that closes still costs a leaf, as if this share of the shortfall were left.
    private const double ClosedShare = 0.3;

    private static readonly double[] FirstHeights = [0.35, 0.7];

    private readonly IEstimator estimator;
    private readonly Case parent;
    private readonly double estimate, shortfall;
    private readonly float[] floor, minimiser, loss;

    private SplitChooser(IEstimator estimator, Case parent, double shortfall)
    {
        (this.estimator, this.parent, this.shortfall) = (estimator, parent, shortfall);
        estimate = estimator.Estimate(parent);
        (floor, minimiser, loss) = ([.. estimator.Floor], [.. estimator.Minimiser], [.. estimator.Loss]);
    }

    /// <summary>
    /// The best split found for a case whose estimate has to rise by the shortfall; null if it offers none.
    /// </summary>
    public static TreeNode? Choose(IEstimator estimator, Case parent, double shortfall)
    {
        var chooser = new SplitChooser(estimator, parent, shortfall);
        var middle = (parent.Peak.Low + parent.Peak.High) / 2;
        var peak = estimator.Quantiles.Count(q => q * Grid.One < middle);
        Candidate[] candidates =
        [
            chooser.BestValueSplit(0, peak, QuantilesBeforePeak),
            chooser.BestValueSplit(peak, estimator.Quantiles.Length, QuantilesAfterPeak),
            middle > parent.Peak.Low ? chooser.Judge(new TreeNode.PeakSplit(middle)) : Candidate.None,
        ];
        return candidates.MinBy(candidate => candidate.Growth).Split;
    }

    public static IReadOnlyList<Case> Children(Case parent, TreeNode split) =>
        parent.Children(split, cause => new InvalidOperationException(cause));

    private Candidate BestValueSplit(int from, int to, int quantiles)
    {
        var best = Candidate.None;
        void Try(int node, double height)
        {
            var tried = ValueSplit(node, height);
            best = tried.Growth < best.Growth ? tried : best;
        }

        foreach (var node in WhereLossIs(from, to, quantiles))
        {
            Array.ForEach(FirstHeights, height => Try(node, height));
        }

        // Good splits lie on a narrow ridge, so a pattern search pays for itself many times over.
        for (var (across, up) = (floor.Length / 12, 0.3); across > 0 && best.Split is not null; across /= 2, up /= 2)
        {
            var last = Candidate.None;
            for (var moves = 0; moves < MostMovesAtOneStep && best.Growth < last.Growth; moves++)
            {
                last = best;
                Try(last.Node, last.Height - up);
                Try(last.Node, last.Height + up);
                Try(last.Node - across, best.Height);
                Try(last.Node + across, best.Height);
            }
        }

        return best;
    }

    private Candidate ValueSplit(int node, double height)
    {
        if (node < 0 || node >= floor.Length || height <= 0 || !(minimiser[node] > floor[node]))
        {
            return Candidate.None;
        }

        var r = floor[node] + (height * (minimiser[node] - floor[node]));
        var point = new GridPoint(
            (long)(estimator.Quantiles[node] * Grid.One), Math.Clamp((long)(r * Grid.One) + 1, 0, Grid.One));
        return Judge(new TreeNode.ValueSplit(point)) with { Node = node, Height = height };
    }

    private Candidate Judge(TreeNode split)
    {
        double Progress(Case child)
        {
            var closed = Math.Clamp((estimator.Estimate(child) - estimate) / shortfall, 1e-6, 1);
            return -Math.Log(1 - (closed / (1 + ClosedShare)));
        }

        var children = Children(parent, split);
        return new Candidate(split, Growth(Progress(children[0]), Progress(children[1])));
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
            passed[node - from + 1] = passed[node - from] + loss[node];
        }

        return Enumerable.Range(0, passed[^1] > 0 ? count : 0)
            .Select(part => from - 1 + Array.FindIndex(passed, sum => sum > passed[^1] * (part + 0.5) / count))
            .Distinct();
    }

    /// <summary>
    /// A value split stands at a node of the estimate, at a height from 0 at L to 1 at the minimising r.
    /// </summary>
    private readonly record struct Candidate(TreeNode? Split, double Growth, int Node = 0, double Height = 0)
    {
        public static readonly Candidate None = new(null, double.PositiveInfinity);
    }
}
