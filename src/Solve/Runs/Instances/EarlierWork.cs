namespace Erm.Solve.Runs;

/// <summary>All that earlier commands left of one run: certificates, checkpoints, and a release's journals.</summary>
internal sealed class EarlierWork<TResult>
    where TResult : class
{
    private readonly List<ReleasedJournal> journals;
    private readonly List<Checkpoint> checkpoints;

    public EarlierWork(IInstances<TResult> fresh, RunPlace place, Shard shard, HeaderReader readHeader)
    {
        var name = RunName.OfCommand(fresh.Header.Command);
        var usual = place.UsualPaths(shard).ToList();
        journals = [.. usual.Select(ReleasedJournal.Beside).OfType<ReleasedJournal>()];
        checkpoints =
        [
            .. usual.Select(path => Checkpoint.Beside(path, name, InstanceParts<TResult>.Instance))
                .Concat(Checkpoint.AllIn(place.Folder, place.Pattern, name, InstanceParts<TResult>.Instance))
                .DistinctBy(checkpoint => Path.GetFullPath(checkpoint.Folder)),
        ];

        // The plan that the run began with stands, even if this version would have chosen another.
        var plans = checkpoints.ToDictionary(checkpoint => checkpoint, checkpoint => checkpoint.ReadPlan());
        var saved = checkpoints.Select(checkpoint => plans[checkpoint])
            .Concat(journals.Select(journal => journal.Run))
            .Concat(place.Files.Where(file => file.Header.Command == name.Value).Select(file => file.Members))
            .FirstOrDefault(members => members is not null && readHeader(members)?.Command == name.Value);
        Run = saved is null ? fresh : fresh.Replanned(saved);

        journals.RemoveAll(journal => readHeader(journal.Run) != Run.Header);
        checkpoints.RemoveAll(checkpoint => plans[checkpoint] is { } plan && readHeader(plan) != Run.Header);
        Files = [.. place.Files.Where(file => file.Header == Run.Header)];
    }

    /// <summary>The run, with the plan that it began with.</summary>
    public IInstances<TResult> Run { get; }

    public IReadOnlyList<RunFile> Files { get; }

    /// <summary>Reads and checks the instances of a shard. One may come several times.</summary>
    public void Load(Runner<TResult> runner, Shard shard, Action<int, TResult> loaded)
    {
        var inFiles = from file in Files from one in file.Instances select (one.K, one.Field, file.Name);
        var inJournals = from journal in journals
                         from field in journal.Instances
                         select (K: RunFile.NumberOf(field), Field: field, journal.Name);
        foreach (var (k, field, source) in inFiles.Concat(inJournals).Where(one => shard.Owns(one.K - 1)))
        {
            loaded(k, Run.Read(field, source));
        }

        checkpoints.ForEach(checkpoint => runner.Load(checkpoint, shard.InstancesOf(Run.Header.Count), loaded));
    }

    /// <summary>Removes the journals whose instances all belong to a shard that is now written.</summary>
    public void RemoveJournals(Shard shard) => journals
        .Where(journal => journal.Instances.All(field => shard.Owns(RunFile.NumberOf(field) - 1)))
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
