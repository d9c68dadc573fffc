using System.Numerics;
using Erm.Certificates;
using Erm.Certificates.Rules;
using Erm.Certify.Cases;
using Erm.Certify.Rules;
using Erm.Certify.Trees;
using Erm.Output;
using Erm.Solve.Curves;
using Erm.Solve.Runs;
using Rationals;

namespace Erm.Solve.Rules;

/// <summary>Steers the search for a rule-tree.</summary>
internal sealed class RuleTreeStrategy(Guarantee subject) : ITreeStrategy
{
    public const int DefaultMostLeaves = 20_000;

    private const double AmpleMargin = 0.015;
    private const double LeastMargin = 1e-5;

    private const int LeastPlainSlices = 4;
    private const int MostPlainSlices = 64;

    private readonly Rule rule = subject.Rule;
    private readonly RuleTreeCheck test = new(subject);

    public ILeafTest Test => test;

    // Checkpoints from before there were classes are of the regular one.
    public RunName NameOf(Rational claim) => RunName.OfCommand(
        $"lower {rule.Json()} --target {ExactText.Format(claim)}"
        + (subject.Class == DistributionClass.Regular ? "" : $" --class {subject.Class.Word()}"));

    public Margins MarginsOver(Rational claim, WorstShares worst)
    {
        var least = Math.Max(LeastMargin, worst.Share - Approximately.Double(claim));
        var peaks = worst.Peaks.ToLookup(peak => subject.Class.PlaceOf(peak));

        // Where the posted price is not a sample's own, the regular bound is loose, and uses little of a peak's excess.
        var usable = subject.Class == DistributionClass.Regular && rule.Discount != 1 ? 0.25 : 1;
        double Excess(double place) => usable * (worst.At(peaks[place].First()) - worst.Share);
        return new Margins(least, AmpleMargin, peaks.Select(same => same.Key), Excess);
    }

    public List<TreeNode> Top(Rational claim, Margins margins)
    {
        if (claim <= 0)
        {
            return [new TreeNode.Leaf(0)];
        }

        var curvature = Approximately.Double(PeakShift.Curvature(subject.Class, rule.Samples));

        // The surcharge takes this share of the margin. More means fewer slices but harder ones, so it suits easy ones.
        var share = subject.Class == DistributionClass.Mhr || margins.Least >= AmpleMargin ? 0.25 : 0.1;
        double Spacing(PeakInterval gap) =>
            Math.Min(0.2, Math.Sqrt(8 * share * margins.Within(gap) / curvature));

        // Towards 0 and 1 anchors crowd. Plain intervals cost about their width, and take over where that is less.
        long PlainWidth(PeakInterval end) =>
            (long)(Grid.One * Math.Clamp(0.4 * margins.Within(end) / Spacing(end), 1 / 256.0, 1 / 8.0));
        var first = PlainWidth(new PeakInterval(0, Grid.One / 8));
        var last = Grid.One - PlainWidth(new PeakInterval(Grid.One / 8 * 7, Grid.One));
        List<TreeNode> Anchored(long end) => SearchPlan.Anchored(first, end, gap => 1 + Spacing(gap));
        List<TreeNode> rest = test.Root.Peak.High < Grid.One
            ? Anchored(test.Root.Peak.High)
            : [new TreeNode.PeakSplit(last), .. Anchored(last), .. SearchPlan.Halves(last, Grid.One, LeastPlainSlices)];

        // Near 0 the margin is often small, and a slice should be about as wide.
        var widest = 2 * Grid.One * margins.Within(new PeakInterval(0, first));
        var count = Math.Clamp(first / widest, LeastPlainSlices, MostPlainSlices);
        var slices = SearchPlan.Halves(0, first, (int)BitOperations.RoundUpToPowerOf2((uint)count));
        return [new TreeNode.PeakSplit(first), .. slices, .. rest];
    }

    public long Cost(Case slice, double margin) => 1 + (long)Math.Pow(margin, -1.5);

    public Func<Case, TreeNode?> Decider(Case slice, Rational goal, double margin) =>
        new SliceDecider(test, slice, goal, margin).Decide;

    public (string Text, SearchSummary? Summary) Certificate(Rational claim, List<TreeNode> tree, Margins margins) =>
        (new RuleTreeCertificate(subject, claim, tree, null).ToJson(), null);
}
