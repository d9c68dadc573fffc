using System.Globalization;
using Erm.Certificates;
using Erm.Output;
using Newtonsoft.Json;

namespace Erm.Solve.Runs;

/// <summary>
/// A folder beside the certificate, with the plan and one file for each finished part. Each file is written whole and
/// stands alone, so shards can share the folder, or have theirs copied into one.
/// </summary>
internal sealed record Checkpoint(string Folder, RunName Run, string Noun)
{
    private const string Extension = ".part";

    public string Name => Printable.Escape(Folder);

    public string PlanName => Printable.Escape(PlanPath);

    private string PlanPath => Path.Combine(Folder, "plan" + Extension);

    /// <summary>It is named for the run too, so that another run starts afresh and loses nothing.</summary>
    public static Checkpoint Beside(string certificatePath, RunName run, string noun)
    {
        var named = run.Labels.Distinct()
            .Select(label => new Checkpoint($"{certificatePath}.{label}.checkpoint", run, noun))
            .ToList();
        return named.Skip(1).FirstOrDefault(older => older.IsOfThisRun()) ?? named[0];
    }

    /// <summary>The checkpoints of a run that lie beside any of the certificates that a pattern stands for.</summary>
    public static IEnumerable<Checkpoint> AllIn(string folder, string pattern, RunName run, string noun) =>
        Directory.GetDirectories(folder, $"{pattern}.{run.Labels[0]}.checkpoint")
            .Order(StringComparer.Ordinal)
            .Select(found => new Checkpoint(found, run, noun));

    public bool Has(int number) => File.Exists(PathOf(number));

    /// <summary>A saved plan wins over a fresh one, which another version or machine might draw differently.</summary>
    public JsonMembers? ReadPlan() => File.Exists(PlanPath) ? Open(PlanPath) : null;

    /// <summary>Null if the part is not saved.</summary>
    public TResult? Read<TResult>(IParts<TResult> parts, int number)
        where TResult : class
    {
        if (Open(PathOf(number)) is not { } saved)
        {
            return null;
        }

        var expected = parts.Describe(number);
        return saved[Noun].Text() == expected
            ? parts.Read(number, saved, Printable.Escape(PathOf(number)))
            : throw saved[Noun].Malformed($"this part is of another plan; here it should be \"{expected}\"");
    }

    public void Save<TResult>(IParts<TResult> parts, int number, TResult result)
        where TResult : class
    {
        if (!File.Exists(PlanPath))
        {
            Write(PlanPath, parts.WritePlan);
        }

        Write(PathOf(number), writer =>
        {
            writer.Member(Noun, parts.Describe(number));
            parts.Write(writer, result);
        });
    }

    /// <summary>Removes the parts that a certificate now has, and the plan and the folder with the last.</summary>
    public void Remove(IEnumerable<int> numbers)
    {
        try
        {
            numbers.Select(PathOf).ToList().ForEach(File.Delete);
            if (Directory.GetFiles(Folder, $"{Noun}-*{Extension}").Length == 0)
            {
                File.Delete(PlanPath);
                Directory.Delete(Folder);
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // The certificate is written, and a folder that has other files in it is not ours to remove.
        }
    }

    private string PathOf(int number) =>
        Path.Combine(Folder, string.Create(CultureInfo.InvariantCulture, $"{Noun}-{number}{Extension}"));

    private bool IsOfThisRun()
    {
        try
        {
            return ReadPlan() is not null;
        }
        catch (RefusalException)
        {
            return false;
        }
    }

    private JsonMembers? Open(string path)
    {
        JsonMembers members;
        try
        {
            members = JsonSource.Parse(Printable.Escape(path), InputFile.Read(path)).Members();
        }
        catch (RefusalException) when (!Path.Exists(path))
        {
            // Another shard removes its checkpoint whenever it ends.
            return null;
        }

        if (members["format"].Text() != Run.Format)
        {
            throw members["format"].Expected($"the format version \"{Run.Format}\"");
        }

        return members[Run.Key].Text() == Run.Value
            ? members
            : throw members[Run.Key].Expected($"the {Run.Key} {Run.Value}");
    }

    private void Write(string path, Action<JsonWriter> writeMembers) =>
        OutputFile.Write(path, JsonOutput.Document(writer =>
        {
            writer.Member("format", Run.Format);
            writer.Member(Run.Key, Run.Value);
            writeMembers(writer);
        }));
}
