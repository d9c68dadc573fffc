using Erm.Certificates;
using Erm.Certificates.Rules;
using Erm.Certify.Cases;
using Erm.Certify.Rules;
using Erm.Certify.Verdicts;
using Erm.Output;
using Erm.Solve.Curves;
using Erm.Solve.Runs;
using Rationals;

namespace Erm.Solve.Rules;

/// <summary>The search for a rule-tree. A leaf is closed only when the checker's own bound holds.</summary>
/// <param name="rule">The rule, on no more samples than the checker takes.</param>
/// <param name="claim">What each leaf must reach.</param>
/// <param name="worst">The worst curve known for the rule. It only guides effort.</param>
/// <param name="mostLeaves">The budget of leaves for any one slice.</param>
internal sealed class RuleTreeSearch(Rule rule, Rational claim, FloatCurve worst, int mostLeaves) : ISliceSearch
{
    public const int DefaultMostLeaves = 20_000;

    // The surcharge takes this share of the margin. More means fewer slices, but harder ones.
    private const double SurchargeShare = 0.15;
    private const int PlainSlices = 4;

    private readonly RuleTreeCheck check = new(rule);
    private readonly RuleMargins margins = new(rule, worst, Approximately.Double(claim));

    public RunName Name => RunName.OfCommand($"lower {rule.Json()} --target {ExactText.Format(claim)}");

    public string Task => $"searching for {ExactText.Format(claim)}";

    public SearchPlan Plan()
    {
        if (claim <= 0)
        {
            return new SearchPlan([new TreeNode.Leaf(0)]);
        }

        var curvature = Approximately.Double(PeakShift.Curvature(rule.Samples));
        double Spacing(PeakInterval gap) =>
            Math.Min(0.2, Math.Sqrt(8 * SurchargeShare * margins.Within(gap) / curvature));

        // Towards 0 and 1 anchors crowd. Plain intervals cost about their width, and take over where that is less.
        long PlainWidth(PeakInterval end) =>
            (long)(Grid.One * Math.Clamp(0.4 * margins.Within(end) / Spacing(end), 1 / 256.0, 1 / 8.0));
        var first = PlainWidth(new PeakInterval(0, Grid.One / 8));
        var last = Grid.One - PlainWidth(new PeakInterval(Grid.One / 8 * 7, Grid.One));
        return SearchPlan.Numbered(
            [
                new TreeNode.PeakSplit(first), .. SearchPlan.Halves(0, first, PlainSlices),
                new TreeNode.PeakSplit(last), .. SearchPlan.Anchored(first, last, gap => 1 + Spacing(gap)),
                .. SearchPlan.Halves(last, Grid.One, PlainSlices),
            ],
            slice => margins.Within(slice.Peak));
    }

    public long Cost(Case slice) => 1 + (long)Math.Pow(margins.Within(slice.Peak), -1.5);

    public List<TreeNode> Search(Case slice, Action<TreeNode> onNode)
    {
        var (effort, goal) = (RuleEffort.For(rule, margins.Within(slice.Peak)), claim + check.Surcharge(slice));
        var wanted = Approximately.Double(goal) + effort.LeastRoom;
        var splitter = new RuleSplitter(rule, slice.Peak, effort);
        TreeNode? Decide(Case @case)
        {
            var envelope = new Envelope(@case);
            var estimate = splitter.Estimate(envelope);
            var isPromising = estimate >= wanted || goal <= 0;
            return isPromising && Precision(envelope, goal, effort.MostRefinements) is { } precision
                ? new TreeNode.Leaf(precision)
                : splitter.Split(@case, estimate, Math.Max(wanted - estimate, effort.LeastRoom / 2));
        }

        return DepthFirst.Grow(slice, mostLeaves, Decide, onNode)
            ?? throw DepthFirst.OverBudget(slice, claim, mostLeaves);
    }

    public void Recheck(Case slice, List<TreeNode> subtree, string source)
    {
        var leaves = CaseTree.LeavesWithPrecision(subtree, source, slice).ToList();
        check.RequireAllHold(leaves, leaves.Count, claim, source, CheckSettings.Quiet with { Threads = 1 });
    }

    public RuleTreeCertificate Certificate(List<TreeNode> tree) => new(rule, claim, tree, null);

    /// <summary>The precision at which the case holds, or null if that is out of reach.</summary>
    private int? Precision(Envelope envelope, Rational goal, int mostRefinements)
    {
        if (envelope.IsEmpty)
        {
            return 0;
        }

        var wanted = (long)Exact.Ceiling(goal * DeviationBound.Scale);
        foreach (var (done, bound) in DeviationBound.Refinements(rule, envelope, Arithmetic.Fast).Index())
        {
            if (bound.Sum >= wanted)
            {
                return DepthFirst.Precision(done);
            }

            if (done >= mostRefinements || bound.Sum + (4 * bound.Doubt) < wanted)
            {
                break;
            }
        }

        return null;
    }
}
