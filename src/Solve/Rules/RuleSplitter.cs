using Erm.Certificates;
using Erm.Certify.Cases;
using Erm.Certify.Rules;
using Erm.Solve.Runs;

namespace Erm.Solve.Rules;

/// <summary>
/// Estimates and splits the cases of one slice. A rough estimate proposes each split, and a fine one judges it: strong
/// branching finds an estimate's blind spots, and would otherwise split there for ever.
/// </summary>
internal sealed class RuleSplitter(RuleTreeCheck test, PeakInterval peak, RuleEffort effort)
{
    // Shares of the shortfall that a split closes in both children: enough to stop looking, and too little to take.
    private const double FairShare = 0.05;
    private const double LeastShare = 0.015;

    private readonly DeviationEstimator rough = new(test, peak, effort.Nodes, effort.Steps);
    private readonly DeviationEstimator middling = new(test, peak, 2 * effort.Nodes, 2 * effort.Steps);
    private readonly DeviationEstimator fine = new(test, peak, 4 * effort.Nodes, 5 * effort.Steps);

    public double Estimate(Case @case) => fine.Estimate(@case);

    /// <summary>A split of a case whose estimate has to rise by the shortfall. Null if there is none.</summary>
    public TreeNode? Split(Case parent, double estimate, double shortfall)
    {
        (TreeNode? Split, double Share) best = (null, double.NegativeInfinity);
        foreach (var guide in (DeviationEstimator[])[rough, middling])
        {
            if (SplitChooser.Choose(guide, parent, shortfall) is { } split)
            {
                var harder = SplitChooser.Children(parent, split).Min(Estimate);
                var share = (harder - estimate) / shortfall;
                best = share > best.Share ? (split, share) : best;
            }

            if (best.Share >= FairShare)
            {
                break;
            }
        }

        return best.Share >= LeastShare ? best.Split : Bisection(parent) ?? best.Split;
    }

    // Raising L can lower the bound, so at times no split helps at once. Closing the envelopes helps in the end.
    private TreeNode? Bisection(Case parent)
    {
        var (low, high) = parent.Peak;
        Estimate(parent);
        var lost = fine.Loss.Sum(loss => (double)loss);
        if (high - low > Math.Max(1, Grid.One * lost / 8))
        {
            return new TreeNode.PeakSplit((low + high) / 2);
        }

        // The middle of the stretch that loses most.
        var reach = fine.Loss.Length / 32;
        var node = Enumerable.Range(0, fine.Loss.Length).Where(node => fine.Loss[node] > 0).DefaultIfEmpty(-1).MaxBy(
            node => Enumerable.Range(-reach, (2 * reach) + 1).Sum(
                offset => (reach + 1.0 - Math.Abs(offset)) * fine.Loss.ElementAtOrDefault(node + offset)));
        if (node < 0)
        {
            return null;
        }

        var height = (fine.Floor[node] + Math.Min(1, fine.Minimiser[node])) / 2;
        return new TreeNode.ValueSplit(
            new GridPoint((long)(fine.Quantiles[node] * Grid.One), Math.Min(Grid.One, (long)(height * Grid.One) + 1)));
    }
}
