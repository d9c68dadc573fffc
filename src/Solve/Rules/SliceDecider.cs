using Erm.Certificates;
using Erm.Certify.Cases;
using Erm.Certify.Rules;
using Erm.Certify.Rules.Steering;
using Erm.Certify.Verdicts;
using Erm.Solve.Runs;
using Rationals;

namespace Erm.Solve.Rules;

/// <summary>
/// Makes each case of one slice a leaf, if the checker's own bound reaches the goal, or else splits it.
/// </summary>
internal sealed class SliceDecider
{
    private readonly RuleTreeCheck test;
    private readonly Rational goal;
    private readonly RuleEffort effort;
    private readonly RuleSplitter splitter;

    /// <param name="margin">About how far the worst curve of the slice is above the claim.</param>
    public SliceDecider(RuleTreeCheck test, Case slice, Rational goal, double margin)
    {
        (this.test, this.goal, effort) = (test, goal, RuleEffort.For(test.Subject.Rule, margin));
        splitter = new RuleSplitter(test, slice.Peak, effort);
    }

    public TreeNode? Decide(Case @case)
    {
        if (goal <= 0 || test.EnvelopeOf(@case).IsEmpty)
        {
            return new TreeNode.Leaf(0);
        }

        var (estimate, room) = (splitter.Estimate(@case), effort.RoomFor(@case));
        var wanted = Approximately.Double(goal) + room;
        return estimate >= wanted && Precision(@case) is { } precision
            ? new TreeNode.Leaf(precision)
            : splitter.Split(@case, estimate, Math.Max(wanted - estimate, room / 2));
    }

    /// <summary>The precision at which the case holds, or null if that is out of reach.</summary>
    private int? Precision(Case @case)
    {
        var spent = new Effort(effort.MostRefinements, givesUp: true);
        var share = test.Share(@case, spent, goal, Arithmetic.Fast);
        return share >= goal ? DepthFirst.Precision(spent.Refinements) : null;
    }
}
