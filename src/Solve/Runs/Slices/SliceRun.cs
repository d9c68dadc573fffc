using Erm.Certificates;
using Erm.Certify.Cases;
using Erm.Output;
using Newtonsoft.Json;

namespace Erm.Solve.Runs;

/// <summary>
/// Runs a tree search, with its slices as the parts. Shards only fill the checkpoint, and a whole run joins them.
/// </summary>
internal sealed class SliceRun(TreeSearch search, SearchPlan plan) : IParts<List<TreeNode>>
{
    private const string Slice = "slice";

    private readonly IReadOnlyList<Leaf> slices = plan.Slices();
    private int leaves;

    public string Task => search.Task;

    public string Noun => Slice;

    private IEnumerable<int> Numbers => Enumerable.Range(0, slices.Count);

    /// <summary>The whole tree, with nothing saved.</summary>
    public static List<TreeNode> InMemory(TreeSearch search, RunSettings settings)
    {
        var plan = search.Plan();
        var run = new SliceRun(search, plan);
        Dictionary<int, List<TreeNode>> subtrees = [];
        new Runner<List<TreeNode>>(run, null, settings).Solve([.. run.Numbers], subtrees.Add);
        return plan.Graft(number => subtrees[number]);
    }

    /// <summary>Searches the shard's slices that the checkpoint beside a certificate lacks.</summary>
    /// <param name="search">The search.</param>
    /// <param name="path">Where the certificate goes.</param>
    /// <param name="settings">The shard, and the threads.</param>
    /// <param name="write">Writes the certificate of the whole tree. A shard never calls it.</param>
    public static void ToFile(TreeSearch search, string path, RunSettings settings, Action<List<TreeNode>> write)
    {
        var (terminal, _, shard, _) = settings;
        if (OutputFile.IsPipe(path))
        {
            write(shard == Shard.Whole ? InMemory(search, settings) : throw RefusalException.Malformed(
                Printable.Escape(path), "a shard saves its slices beside --out, which must not be a pipe"));
            return;
        }

        var checkpoint = Checkpoint.Beside(path, search.Name, Slice);
        var plan = checkpoint.ReadPlan() is { } saved
            ? SearchPlan.Read(saved["tree"], search.Root, checkpoint.PlanName)
            : search.Plan();
        var run = new SliceRun(search, plan);
        string Saved() =>
            $"{run.Numbers.Count(checkpoint.Has)} of {run.slices.Count} slices are saved in {checkpoint.Name}";
        var earlier = run.Numbers.Where(checkpoint.Has).ToList();
        if (earlier.Count > 0)
        {
            terminal.Error.WriteLine($"resuming: {Saved()}");
        }

        var runner = new Runner<List<TreeNode>>(run, checkpoint, settings);
        Dictionary<int, List<TreeNode>> subtrees = [];
        runner.Solve([.. run.Numbers.Where(shard.Owns).Except(earlier)], subtrees.Add);
        if (shard != Shard.Whole)
        {
            terminal.Output.WriteLine($"Shard {shard} is done: {Saved()}.");
            terminal.Output.WriteLine("When all are, run the same command without --shard to write the certificate.");
            return;
        }

        // Another process that ran the same command may have removed the checkpoint meanwhile.
        runner.Load(checkpoint, earlier, subtrees.Add);
        runner.Solve([.. earlier.Except(subtrees.Keys)], subtrees.Add);
        write(plan.Graft(number => subtrees[number]));
        checkpoint.Remove(run.Numbers);
    }

    public long Cost(int number) => search.Cost(slices[number].Case);

    public string Describe(int number)
    {
        var slice = slices[number].Case;
        return $"peak {slice.Peak.Low} to {slice.Peak.High}, ceiling {slice.Ceiling}";
    }

    public void WritePlan(JsonWriter writer) => Write(writer, [.. plan.Top]);

    public List<TreeNode> Solve(int number, Action<string> showDetail, CancellationToken token) =>
        search.Search(slices[number].Case, node =>
        {
            token.ThrowIfCancellationRequested();
            if (node is TreeNode.Leaf)
            {
                showDetail($", {Interlocked.Increment(ref leaves)} leaves");
            }
        });

    public void Write(JsonWriter writer, List<TreeNode> result) => writer.TreeMember("tree", result);

    public List<TreeNode> Read(int number, JsonMembers saved, string source)
    {
        var subtree = TreeFormat.Read(saved["tree"]).ToList();
        search.Recheck(slices[number].Case, subtree, source);
        return subtree;
    }
}
