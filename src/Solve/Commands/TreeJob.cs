using System.CommandLine;
using Erm.Certificates;
using Erm.Certify.Rules;
using Erm.Certify.Verdicts;
using Erm.CommandLine;
using Erm.Solve.Curves;
using Erm.Solve.Envelopes;
using Erm.Solve.Rules;
using Erm.Solve.Runs;
using Rationals;

namespace Erm.Solve.Commands;

/// <summary>The search for one rule's lower bound, on the route that suits the rule.</summary>
/// <param name="Rule">The rule.</param>
/// <param name="Claim">What each leaf must reach.</param>
/// <param name="Search">The route's search.</param>
/// <param name="Finish">Gives a tree's certificate as text, and its summary.</param>
internal sealed record TreeJob(
    Rule Rule, Rational Claim, ISliceSearch Search, Func<List<TreeNode>, (string Text, SearchSummary? Summary)> Finish)
{
    public static Option<int?> MostLeavesFlag() => Flags.Integer(
        "--max-leaves",
        "B",
        $"The most leaves for a slice of peaks. The default is {LowerSearch.DefaultMostLeaves} for ERM on two samples, "
            + $"and {RuleTreeSearch.DefaultMostLeaves} for other rules.",
        1);

    /// <summary>Refuses a claim so near a curve's share that no tree could separate them.</summary>
    public static void RequireRoom(Witness witness, Rational claim, string place)
    {
        if (!(Approximately.Double(witness.Share.High - claim) >= Effort.FinestMargin))
        {
            throw RefusalException.Unfinished(
                place,
                $"too close to call: a curve gives {ExactText.RoundedUp(witness.Share.High, 12)}, and no budget of "
                + "leaves resolves a gap so near the grid's step of 2^-20");
        }
    }

    public static TreeJob Of(Rule rule, Rational claim, FloatCurve worst, int? mostLeaves = null, bool general = false)
    {
        if (rule == Rule.Default && !general)
        {
            var envelopes = new LowerSearch(
                claim, new Margins(worst, Approximately.Double(claim)), mostLeaves ?? LowerSearch.DefaultMostLeaves);
            return new TreeJob(rule, claim, envelopes, tree =>
            {
                var certificate = envelopes.Certificate(tree);
                return (certificate.ToJson(), certificate.Summary);
            });
        }

        var search = new RuleTreeSearch(rule, claim, worst, mostLeaves ?? RuleTreeSearch.DefaultMostLeaves);
        return new TreeJob(rule, claim, search, tree =>
        {
            var certificate = search.Certificate(tree);
            return (certificate.ToJson(), certificate.Summary);
        });
    }

    /// <summary>Resumes from the checkpoint beside the path. A shard only adds to that.</summary>
    public void RunToFile(string path, RunSettings settings) => SliceRun.ToFile(Search, path, settings, tree =>
    {
        var ((text, summary), output) = (Finish(tree), settings.Terminal.Output);
        CertificateOutput.Replace(path, text, Side.Lower, settings.Terminal);
        output.WriteLine(
            $"Wrote {Printable.Escape(path)}, which claims {new Guarantee(Rule, DistributionClass.Regular).Symbol} ≥ {ExactText.Format(Claim)}.");
        output.WriteLine(
            $"  {tree.Count} nodes, {tree.Count(node => node is TreeNode.Leaf)} leaves" + (summary is null ? ""
                : $", depth {summary.Depth}; the weakest is leaf {summary.WeakestLeaf}, "
                    + $"at {ExactText.Format(summary.WeakestBound)}"));
    });
}
