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
    private readonly LeafTally tally = new();

    public string Task => search.Task;

    public string Noun => Slice;

    /// <summary>One slice may take a thousand times as long as the next.</summary>
    public bool AreAlike => false;

    private IEnumerable<int> Numbers => Enumerable.Range(0, slices.Count);

    /// <summary>The whole tree, with nothing saved.</summary>
    public static List<TreeNode> InMemory(TreeSearch search, RunSettings settings)
    {
        var run = new SliceRun(search, search.Plan());
        Dictionary<int, List<TreeNode>> subtrees = [];
        new Runner<List<TreeNode>>(run, null, settings).Solve(run.HardestFirst(run.Numbers), subtrees.Add);
        return run.Join(subtrees);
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
        SliceRun Fresh() => new(search, search.Plan());
        SliceRun Replanned(JsonMembers saved) =>
            new(search, SearchPlan.Read(saved["tree"], search.Root, checkpoint.PlanName));
        var run = checkpoint.ReadPlan(Replanned, Fresh, terminal) ?? Fresh();
        int SavedCount() => run.Numbers.Intersect(checkpoint.Saved).Count();
        string Saved() => $"{SavedCount()} of {run.slices.Count} slices are saved in {checkpoint.Name}";

        // The saved slices are checked first, so that damage is found before any time goes into the others.
        var (runner, own) = (new Runner<List<TreeNode>>(run, checkpoint, settings), run.Numbers.Where(shard.Owns));
        Dictionary<int, List<TreeNode>> subtrees = [];
        runner.Load(checkpoint, own, subtrees.Add);
        if (SavedCount() > 0)
        {
            terminal.Error.WriteLine($"resuming: {Saved()}");
        }

        runner.Solve(run.HardestFirst(own.Except(subtrees.Keys)), subtrees.Add);
        if (shard != Shard.Whole)
        {
            terminal.Output.WriteLine($"Shard {shard} is done: {Saved()}.");
            terminal.Output.WriteLine("When all are, run the same command without --shard to write the certificate.");
            return;
        }

        write(run.Join(subtrees));
        checkpoint.Remove(checkpoint.Saved);
    }

    /// <summary>
    /// The order in which to start slices, so that a hopeless target fails early. They come in turn from the two places
    /// where a search fails: the peaks nearest to 0, where the bounds are loosest, and the slices that cost most.
    /// </summary>
    public List<int> HardestFirst(IEnumerable<int> numbers)
    {
        var byPeak = numbers.OrderBy(number => slices[number].Case.Peak.Low).ToList();
        var byCost = byPeak.OrderByDescending(number => search.Cost(slices[number].Case));
        return [.. byPeak.Zip(byCost, (first, second) => new[] { first, second }).SelectMany(pair => pair).Distinct()];
    }

    public string? Describe(int number) => slices.ElementAtOrDefault(number)?.Case is { } slice
        ? $"peak {slice.Peak.Low} to {slice.Peak.High}, ceiling {slice.Ceiling}"
        : null;

    public void WritePlan(JsonWriter writer) => Write(writer, [.. plan.Top]);

    public List<TreeNode> Solve(int number, Action<string> showDetail, CancellationToken token)
    {
        var subtree = search.Search(slices[number].Case, node =>
        {
            token.ThrowIfCancellationRequested();
            if (node is TreeNode.Leaf)
            {
                showDetail(tally.Add(slices[number]));
            }
        });
        tally.Close(slices[number]);
        return subtree;
    }

    public void Write(JsonWriter writer, List<TreeNode> result) => writer.TreeMember("tree", result);

    public List<TreeNode> Read(int number, JsonMembers saved, string source)
    {
        var subtree = TreeFormat.Read(saved["tree"]).ToList();
        search.Recheck(slices[number].Case, subtree, source);
        return subtree;
    }

    private List<TreeNode> Join(Dictionary<int, List<TreeNode>> subtrees) => plan.Graft(number => subtrees[number]);
}
