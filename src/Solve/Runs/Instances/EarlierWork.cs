using Erm.Certificates;
using Erm.Output;

namespace Erm.Solve.Runs;

/// <summary>
/// All that earlier commands left of one run: certificates, checkpoints, and a release's journals. What is damaged is
/// passed over with a notice.
/// </summary>
internal sealed class EarlierWork<TResult>
    where TResult : class
{
    private const string Unused = "this file is not used";
    private const string DoneAgain = "this instance is done again";

    private readonly Terminal terminal;
    private readonly List<ReleasedJournal> journals;
    private readonly List<Checkpoint> checkpoints;

    public EarlierWork(IInstances<TResult> fresh, RunPlace place, RunSettings settings, HeaderReader readHeader)
    {
        terminal = settings.Terminal;
        var name = RunName.OfCommand(fresh.Header.Command);
        var usual = place.UsualPaths(settings.Shard).ToList();
        IInstances<TResult>? RunIn(JsonMembers saved) =>
            readHeader(saved)?.Command == name.Value ? fresh.Replanned(saved) : null;
        IInstances<TResult>? SoundRunIn(JsonMembers saved) => Refusable.OrNotice(() => RunIn(saved), terminal, Unused);
        IInstances<TResult>? PlanIn(Checkpoint checkpoint) => checkpoint.ReadPlan(
            saved => new InstanceParts<TResult>(
                RunIn(saved) ?? throw saved["run"].Malformed("this is not the run that the command names")),
            () => new InstanceParts<TResult>(fresh),
            terminal)?.Run;

        var inJournals = usual
            .Select(path => Refusable.OrNotice(() => ReleasedJournal.Beside(path, terminal), terminal, Unused))
            .OfType<ReleasedJournal>()
            .Select(journal => (Journal: journal, Run: SoundRunIn(journal.Run)))
            .ToList();
        var inCheckpoints = usual.Select(path => Checkpoint.Beside(path, name, InstanceParts<TResult>.Instance))
            .Concat(Checkpoint.AllIn(place.Folder, place.Pattern, name, InstanceParts<TResult>.Instance))
            .DistinctBy(checkpoint => Path.GetFullPath(checkpoint.Folder))
            .Select(checkpoint => (Checkpoint: checkpoint, Run: PlanIn(checkpoint)))
            .ToList();

        // The plan that the run began with stands, even if this version would have chosen another.
        Run = inCheckpoints.Select(one => one.Run)
            .Concat(inJournals.Select(one => one.Run))
            .Concat(place.Files.Select(file => SoundRunIn(file.Members)))
            .FirstOrDefault(run => run is not null) ?? fresh;
        journals = [.. from one in inJournals where one.Run?.Header == Run.Header select one.Journal];
        checkpoints = [.. from one in inCheckpoints where (one.Run ?? Run).Header == Run.Header select one.Checkpoint];
        Files = [.. place.Files.Where(file => file.Header == Run.Header)];
    }

    /// <summary>The run, with the plan that it began with.</summary>
    public IInstances<TResult> Run { get; }

    public IReadOnlyList<RunFile> Files { get; }

    /// <summary>Reads and checks the instances of a shard. One may come several times.</summary>
    public void Load(Runner<TResult> runner, Shard shard, Action<int, TResult> loaded)
    {
        var inFiles = from file in Files from one in file.Instances select (one.K, one.Field, file.Name);
        var inJournals = from journal in journals from one in journal.Instances select (one.K, one.Field, journal.Name);
        foreach (var (k, field, source) in inFiles.Concat(inJournals).Where(one => shard.Owns(one.K - 1)))
        {
            if (Refusable.OrNotice(() => Run.Read(field, source), terminal, DoneAgain) is { } result)
            {
                loaded(k, result);
            }
        }

        checkpoints.ForEach(checkpoint => runner.Load(checkpoint, shard.InstancesOf(Run.Header.Count), loaded));
    }

    /// <summary>Removes the journals whose instances all belong to a shard that is now written.</summary>
    public void RemoveJournals(Shard shard) => journals
        .Where(journal => journal.Instances.All(one => shard.Owns(one.K - 1)))
        .ToList()
        .ForEach(journal => File.Delete(journal.Path));

    /// <summary>Removes the checkpoints and the shards, once one file has the whole run.</summary>
    /// <returns>The number of shards.</returns>
    public int RemoveAllBut(string joined)
    {
        checkpoints.ForEach(checkpoint => checkpoint.Remove(Shard.Whole.InstancesOf(Run.Header.Count)));
        var shards = Files.Where(file => file.Path != joined && RunPlace.IsNamedAsShard(file)).ToList();
        shards.ForEach(file => File.Delete(file.Path));
        return shards.Count;
    }
}
