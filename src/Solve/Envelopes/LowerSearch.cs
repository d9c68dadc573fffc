using System.Collections.Concurrent;
using Erm.Certificates;
using Erm.Certificates.Envelopes;
using Erm.Certify.Cases;
using Erm.Certify.Envelopes;
using Erm.Certify.Verdicts;
using Erm.Output;
using Erm.Solve.Runs;
using Rationals;

namespace Erm.Solve.Envelopes;

/// <param name="MostLeaves">The budget of leaves for any one slice.</param>
internal sealed record SearchSettings(Terminal Terminal, int Threads, int MostLeaves, CancellationToken Cancellation);

/// <summary>
/// Searches the slices of a plan on all threads, and joins them. A slice's subtree depends on nothing but the slice.
/// </summary>
internal sealed class LowerSearch(Rational claim, SearchPlan plan, Margins margins, SearchSettings settings)
{
    public const int DefaultMostLeaves = 1500;

    private readonly ConcurrentDictionary<int, List<TreeNode>> subtrees = new();

    /// <summary>Searches some slices, and hands each to the caller as it is finished.</summary>
    public void Search(IReadOnlyList<Leaf> slices, Action<Leaf, List<TreeNode>> finished)
    {
        using var progress = settings.Terminal.Progress($"searching for {ExactText.Format(claim)}", "slices");
        long Cost(Leaf slice) => Effort.For(margins.Within(slice.Case.Peak)).Cost;
        var (done, leaves, spent, total) = (0, 0, 0L, slices.Sum(Cost));
        void OnNode(TreeNode node)
        {
            settings.Cancellation.ThrowIfCancellationRequested();
            if (node is TreeNode.Leaf)
            {
                progress.Report(done, slices.Count, $", {Interlocked.Increment(ref leaves)} leaves", (spent, total));
            }
        }

        Parallel.ForEach(
            Partitioner.Create(slices, EnumerablePartitionerOptions.NoBuffering),
            new ParallelOptions
            {
                MaxDegreeOfParallelism = settings.Threads,
                CancellationToken = settings.Cancellation,
            },
            slice =>
            {
                var margin = margins.Within(slice.Case.Peak);
                var subtree = SliceSearch.Run(slice.Case, claim, margin, settings.MostLeaves, OnNode);
                finished(slice, subtrees[slice.Label] = subtree ?? throw OverBudget(slice));
                Interlocked.Increment(ref done);
                Interlocked.Add(ref spent, Cost(slice));
            });
    }

    /// <summary>
    /// Joins the slices. Those that this search did not make come from the checkpoint, and are checked again.
    /// </summary>
    public LowerCertificate Join(Checkpoint checkpoint)
    {
        var slices = plan.Slices(checkpoint.PlanPath);
        var saved = slices.Where(slice => !subtrees.ContainsKey(slice.Label)).ToList();
        using (var progress = settings.Terminal.Progress("checking the saved slices", "slices"))
        {
            foreach (var (index, slice) in saved.Index())
            {
                settings.Cancellation.ThrowIfCancellationRequested();
                var name = Printable.Escape(checkpoint.PathOf(slice));
                var subtree = subtrees[slice.Label] = checkpoint.ReadSlice(slice);
                var own = LowerCheck.Leaves(subtree, name, slice.Case).ToList();
                LowerCheck.RequireAllHold(
                    own, own.Count, claim, name, CheckSettings.Quiet with { Threads = settings.Threads });
                progress.Report(index + 1, saved.Count);
            }
        }

        var tree = plan.Graft(number => subtrees[number]);
        return new LowerCertificate(claim, tree, Summarise(tree));
    }

    private RefusalException OverBudget(Leaf slice) => RefusalException.Unfinished(
        $"--target {ExactText.Format(claim)}",
        "too close to call: the slice with the peak near "
        + $"{ExactText.RoundedDown(Grid.Value(slice.Case.Peak.Low), 4)} did not close within the budget of "
        + $"{settings.MostLeaves} leaves, which --max-leaves sets");

    private SearchSummary Summarise(List<TreeNode> tree)
    {
        var estimator = new Estimator(Effort.For(margins.Least).Nodes);
        var leaves = CaseTree.Leaves(tree, "the tree").ToList();
        var weakest = leaves.MinBy(
            leaf => estimator.Estimate(new Envelope(leaf.Case)) - Approximately.Double(leaf.Case.Surcharge))!;

        // Bisection does not always raise the bound, and the leaf is known to pass the claim on the way.
        var bound = LowerCheck.BoundOf(weakest, Arithmetic.Fast) - weakest.Case.Surcharge;
        var shown = Exact.Max(claim, Decimals.Down(bound, 9));
        return new SearchSummary(tree.Count, leaves.Count, leaves.Max(leaf => leaf.Depth), weakest.Index, shown);
    }
}
