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

namespace Erm.Solve.Proofs;

/// <summary>Proves that a guarantee is at least a claim, on the route that suits it.</summary>
/// <param name="subject">The rule and the class.</param>
/// <param name="claim">The bound to prove.</param>
/// <param name="worst">The worst curve known for the subject. It only guides effort.</param>
/// <param name="mostLeaves">The budget of leaves for any one slice. Null is the route's default.</param>
/// <param name="general">Takes the route for any rule, even for the paper's α.</param>
internal sealed class LowerProof(
    Guarantee subject, Rational claim, WorstShares worst, int? mostLeaves = null, bool general = false)
{
    private readonly TreeSearch search = subject == Subject.Alpha && !general
        ? new(new EnvelopeStrategy(), claim, worst, mostLeaves ?? EnvelopeStrategy.DefaultMostLeaves)
        : new(new RuleTreeStrategy(subject), claim, worst, mostLeaves ?? RuleTreeStrategy.DefaultMostLeaves);

    public static Option<int?> MostLeavesFlag() => Flags.Integer(
        "--max-leaves",
        "B",
        $"The most leaves for a slice of peaks. The default is {EnvelopeStrategy.DefaultMostLeaves} for ERM on two "
            + $"samples, and {RuleTreeStrategy.DefaultMostLeaves} for other rules.",
        1);

    /// <summary>Refuses a subject that no tree can bound, before any time goes into its worst curve.</summary>
    public static void RequireWithinLimits(Guarantee subject) =>
        RuleTreeCheck.RequireWithinLimits(subject, RuleFlags.Naming(subject));

    /// <summary>Refuses a claim so near a known share that no tree could separate them.</summary>
    public static void RequireRoom(Rational share, Rational claim, string place)
    {
        if (!(Approximately.Double(share - claim) >= Effort.FinestMargin))
        {
            throw RefusalException.Unfinished(
                place,
                $"too close to call: a curve gives {ExactText.RoundedUp(share, 12)}, and no budget of "
                + "leaves resolves a gap so near the grid's step of 2^-20");
        }
    }

    /// <summary>The certificate's text, with nothing saved on the way.</summary>
    public string InMemory(RunSettings settings) => search.Certificate(SliceRun.InMemory(search, settings)).Text;

    /// <summary>Resumes from the checkpoint beside the path. A shard only adds to that.</summary>
    public void ToFile(string path, RunSettings settings) => SliceRun.ToFile(search, path, settings, tree =>
    {
        var ((text, summary), output) = (search.Certificate(tree), settings.Terminal.Output);
        CertificateOutput.Replace(path, text, settings.Terminal);
        output.WriteLine($"Wrote {Printable.Escape(path)}, which claims {subject.Symbol} ≥ {ExactText.Format(claim)}.");
        output.WriteLine(
            $"  {tree.Count} nodes, {tree.Count(node => node is TreeNode.Leaf)} leaves" + (summary is null ? ""
                : $", depth {summary.Depth}; the weakest is leaf {summary.WeakestLeaf}, "
                    + $"at {ExactText.Format(summary.WeakestBound)}"));
    });
}
