using Erm.Certificates;

namespace Erm.Solve.Runs;

/// <summary>What a run of instances came to.</summary>
/// <param name="Run">The run, with the plan that it began with.</param>
/// <param name="Results">All that are known of the shard, in order of k.</param>
/// <param name="Path">The certificate that has them, or will have; null if that is no file.</param>
/// <param name="Notes">What became of the files, in lines for a person.</param>
internal sealed record RunOutcome<TResult>(
    IInstances<TResult> Run, IReadOnlyList<TResult> Results, string? Path, IReadOnlyList<string> Notes)
    where TResult : class;

/// <summary>
/// Solves a shard of a run, or one instance, and keeps the files. With a place, no finished instance is ever solved
/// twice, and none is lost.
/// </summary>
/// <param name="settings">The shard, and the threads.</param>
/// <param name="readHeader">Knows every kind of run that may share the folder.</param>
/// <param name="only">The one instance to solve, if not the whole shard.</param>
/// <param name="report">Is given each wanted instance in order of k, as soon as it is known.</param>
internal sealed class InstanceRun<TResult>(
    RunSettings settings, HeaderReader readHeader, int? only, Action<TResult> report)
    where TResult : class
{
    private readonly Shard shard = settings.Shard;
    private readonly SortedDictionary<int, TResult> known = [];

    /// <param name="run">The run, as it would be planned today.</param>
    /// <param name="output">A .json file, a pipe, or else a folder; or null.</param>
    public RunOutcome<TResult> Solve(IInstances<TResult> run, string? output)
    {
        if (output is not null && !OutputFile.IsPipe(output))
        {
            return ToPlace(run, output);
        }

        SolveRest(run, new Runner<TResult>(new InstanceParts<TResult>(run), null, settings), onMiss: () => { });
        if (output is not null)
        {
            Write(run, output, isOwn: true);
        }

        var note = output is null
            ? "no certificate was written; --out writes one"
            : $"wrote {Printable.Escape(output)}";
        return new RunOutcome<TResult>(run, [.. known.Values], null, [note]);
    }

    private RunOutcome<TResult> ToPlace(IInstances<TResult> fresh, string output)
    {
        var place = new RunPlace(output, fresh.Stems, readHeader);
        var earlier = new EarlierWork<TResult>(fresh, place, settings, readHeader);
        var (run, path) = (earlier.Run, place.PathFor(earlier.Run.Header, shard));
        RequireRoom(run, place, path);
        var parts = new InstanceParts<TResult>(run);
        var checkpoint = Checkpoint.Beside(path, RunName.OfCommand(run.Header.Command), parts.Noun);
        var runner = new Runner<TResult>(parts, checkpoint, settings);
        earlier.Load(runner, shard, (k, result) => Keep(run, k, result));
        if (known.Values.Count(run.IsFinished) is > 0 and var count)
        {
            settings.Terminal.Error.WriteLine($"resuming: {count} instance(s) of this run are already solved");
        }

        var hadWork = SolveRest(run, runner, onMiss: () =>
        {
            checkpoint.Remove(shard.InstancesOf(run.Header.Count));
            earlier.RemoveJournals(shard);
        });
        var (holder, note) = Deliver(earlier, place, path, checkpoint, hadWork);
        return new RunOutcome<TResult>(run, [.. known.Values], holder, [note, .. place.LeftOver()]);
    }

    /// <summary>Writes the certificate, unless it would only spoil a folder, and removes what it supersedes.</summary>
    private (string Path, string Note) Deliver(
        EarlierWork<TResult> earlier, RunPlace place, string path, Checkpoint checkpoint, bool hadWork)
    {
        var run = earlier.Run;
        var isNewInFolder = place.IsFolder && !File.Exists(path);
        if (isNewInFolder && shard != Shard.Whole && !hadWork && !Directory.Exists(checkpoint.Folder)
            && earlier.Files.FirstOrDefault(file => file.IsWhole) is { } whole)
        {
            return (whole.Path, $"{whole.Name} holds the whole run already, so no shard was written");
        }

        if (isNewInFolder && only is not null && known.Count < run.Header.Count && place.HoldsFinishedWork)
        {
            return (path, "no certificate was written, since check would reject the folder for it; "
                + "the run resumes from this instance, and --out FILE.json writes one");
        }

        // Another process may have written the file meanwhile.
        RequireRoom(run, place, path);
        var held = place.Read(path) is { } file && file.Header == run.Header ? file : null;
        foreach (var (k, field) in held?.Instances.Where(one => !known.ContainsKey(one.K)) ?? [])
        {
            if (Refusable.OrNull(() => run.Read(field, held!.Name)) is { } result)
            {
                Keep(run, k, result);
            }
        }

        Write(run, path, isOwn: held is not null);
        checkpoint.Remove(known.Keys);
        earlier.RemoveJournals(shard);
        var joined = shard == Shard.Whole && known.Count == run.Header.Count ? earlier.RemoveAllBut(path) : 0;
        return (path, $"wrote {Printable.Escape(path)}" + (joined > 0 ? $", in place of {joined} shard file(s)" : ""));
    }

    private void RequireRoom(IInstances<TResult> run, RunPlace place, string path)
    {
        OutputFile.RequireWritable(path);
        if (only is not null || shard != Shard.Whole)
        {
            place.RequireRoomForPart(path, run.Header, shard);
        }
    }

    private void Keep(IInstances<TResult> run, int k, TResult result)
    {
        if (run.Miss(result) is null)
        {
            known[k] = known.TryGetValue(k, out var earlier) ? run.Better(earlier, result) : result;
        }
    }

    /// <returns>Whether there was anything to solve.</returns>
    private bool SolveRest(IInstances<TResult> run, Runner<TResult> runner, Action onMiss)
    {
        var wanted = shard.InstancesOf(run.Header.Count).Where(k => k == (only ?? k)).ToList();
        var rest = wanted.Where(k => !known.TryGetValue(k, out var result) || !run.IsFinished(result)).ToList();
        var (open, reported) = (rest.ToHashSet(), 0);
        RefusalException? miss = null;
        void ReportInOrder()
        {
            for (; reported < wanted.Count && !open.Contains(wanted[reported]); reported++)
            {
                report(known[wanted[reported]]);
            }
        }

        ReportInOrder();
        try
        {
            runner.Solve(rest, (k, result) =>
            {
                if (run.Miss(result) is { } refusal)
                {
                    report(result);
                    throw miss = refusal;
                }

                Keep(run, k, result);
                open.Remove(k);
                ReportInOrder();
            });
        }
        catch (RefusalException) when (miss is not null)
        {
            // This run can never end, so its instances are of no use.
            onMiss();
            throw;
        }

        // An earlier result stands if a second try ran out of time.
        open.ExceptWith(known.Keys);
        ReportInOrder();
        return open.Count == 0 ? rest.Count > 0 : throw RefusalException.Unfinished(
            "--time-limit", $"time ran out on {open.Count} instance(s), of which the first is k = {open.Min()}");
    }

    private void Write(IInstances<TResult> run, string path, bool isOwn)
    {
        var text = run.Certificate(shard, [.. known.Values]);
        if (isOwn)
        {
            OutputFile.Write(path, text);
        }
        else
        {
            CertificateOutput.Replace(path, text, settings.Terminal);
        }
    }
}
