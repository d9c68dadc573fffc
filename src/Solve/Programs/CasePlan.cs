using Erm.Certificates;
using Erm.Certificates.Programs;
using Erm.Certify.Cases;
using Erm.Solve.Curves;
using Erm.Solve.Envelopes;
using Erm.Solve.Runs;
using Rationals;

namespace Erm.Solve.Programs;

/// <summary>
/// Chooses the cases of a tight run before any MILP is solved, so that every shard has the same ones. The envelope
/// search is only the guide: each case's bound then comes from the solver.
/// </summary>
internal static class CasePlan
{
    // The room left for the loss of the gauge. With more, the cases are more and each is quicker.
    private const double ShareOfMargin = 0.4;

    // A gauge of n strips loses about 0.5/n, which the finest cannot bring under this.
    private const double LeastMargin = 0.002;

    public static IReadOnlyList<TreeNode> For(Rational target, CancellationToken token)
    {
        var place = $"--target {ExactText.Format(target)}";
        var share = Witness.Near(CurveSearch.WorstByKinks().Last()).Share.High;
        if (share < target)
        {
            throw RefusalException.Rejected(
                place,
                $"the target is false, since erm-solve upper finds a curve with share {ExactText.RoundedUp(share, 9)}");
        }

        var margin = Approximately.Double(share - target);
        if (margin < LeastMargin)
        {
            throw RefusalException.Unfinished(
                place,
                $"too close to α for gauges of at most {MilpLimits.Strips} strips; erm-solve lower goes further");
        }

        var guide = target + new Rational((long)(ShareOfMargin * margin * Grid.One), Grid.One);
        var decide = new EnvelopeStrategy().Decider(Case.Root, guide, (1 - ShareOfMargin) * margin);
        var tree = DepthFirst.Grow(Case.Root, MilpLimits.Instances, decide, _ => token.ThrowIfCancellationRequested());
        return tree?.ConvertAll(node => node is TreeNode.Leaf ? new TreeNode.Leaf(0) : node)
            ?? throw RefusalException.Unfinished(
                place, $"the cases are past the limit of {MilpLimits.Instances} instances");
    }
}
