using System.Globalization;
using Erm.Certificates;
using Erm.Output;
using Newtonsoft.Json;

namespace Erm.Solve.Runs;

/// <summary>
/// A folder beside the certificate, with the plan and one file for each finished part. Each file is written whole and
/// stands alone, so shards can share the folder, or have theirs copied into one. A file that cannot be used is set
/// aside with a notice, and its work is done again.
/// </summary>
internal sealed record Checkpoint(string Folder, RunName Run, string Noun)
{
    private const string Extension = ".part";

    // A damaged file goes with the checkpoint. One that names another run or format may be of use there, and stays.
    private const string Damaged = ".damaged";
    private const string Foreign = ".foreign";

    public string Name => Printable.Escape(Folder);

    public string PlanName => Printable.Escape(PlanPath);

    /// <summary>The numbers of the parts that have a file, sound or not.</summary>
    public IEnumerable<int> Saved =>
        from path in Entries($"{Noun}-*{Extension}")
        let digits = Path.GetFileNameWithoutExtension(path)[(Noun.Length + 1)..]
        let number = int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out var value) ? value : -1
        where number >= 0 && path == PathOf(number)
        orderby number
        select number;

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

    /// <summary>
    /// The saved plan, or null if there is no sound one. It wins over a fresh plan, which another version or machine
    /// might draw differently, unless more of the saved parts fit the fresh one.
    /// </summary>
    public TPlan? ReadPlan<TPlan>(Func<JsonMembers, TPlan> read, Func<TPlan> fresh, Terminal terminal)
        where TPlan : class, IPlan =>
        ReadOrSetAside(PlanPath, "the plan is drawn again", terminal, members =>
        {
            var plan = read(members);
            var saved = Saved.ToDictionary(number => number, DescriptionOf);
            int Fitting(IPlan any) => saved.Count(part => part.Value is { } text && text == any.Describe(part.Key));
            return Fitting(plan) == saved.Count || Fitting(plan) >= Fitting(fresh())
                ? plan
                : throw RefusalException.Malformed(PlanName, $"the saved {Noun}s are not of this plan");
        });

    /// <summary>Null unless the part is saved, and is a true result.</summary>
    public TResult? Read<TResult>(IParts<TResult> parts, int number, Terminal terminal)
        where TResult : class =>
        ReadOrSetAside(PathOf(number), $"this {Noun} is done again", terminal, saved =>
            saved[Noun].Text() == parts.Describe(number)
                ? parts.Read(number, saved, Printable.Escape(PathOf(number)))
                : throw saved[Noun].Malformed("this part is of another plan"));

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
            if (!Saved.Any())
            {
                Entries($"*{Extension}*{Damaged}").Append(PlanPath).Where(File.Exists).ToList().ForEach(File.Delete);
                Directory.Delete(Folder);
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // The certificate is written, and a folder that has other files in it is not ours to remove.
        }
    }

    private static JsonMembers Parse(string path) =>
        JsonSource.Parse(Printable.Escape(path), InputFile.Read(path)).Members();

    private string PathOf(int number) =>
        Path.Combine(Folder, string.Create(CultureInfo.InvariantCulture, $"{Noun}-{number}{Extension}"));

    private string[] Entries(string pattern)
    {
        try
        {
            return Directory.Exists(Folder) ? Directory.GetFileSystemEntries(Folder, pattern) : [];
        }
        catch (DirectoryNotFoundException)
        {
            // Another shard removes its checkpoint whenever it ends.
            return [];
        }
    }

    private bool IsOfThisRun() =>
        Entries($"*{Extension}").Any(path => Refusable.OrNull(() => OfThisRun(Parse(path))) is not null);

    private string? DescriptionOf(int number) => Refusable.OrNull(() => OfThisRun(Parse(PathOf(number)))[Noun].Text());

    private JsonMembers OfThisRun(JsonMembers members) =>
        members["format"].Text() != Run.Format
            ? throw members["format"].Expected($"the format version \"{Run.Format}\"")
        : members[Run.Key].Text() != Run.Value ? throw members[Run.Key].Expected($"the {Run.Key} {Run.Value}")
        : members;

    private T? ReadOrSetAside<T>(string path, string remedy, Terminal terminal, Func<JsonMembers, T> read)
        where T : class
    {
        // Asked first, because another shard may write the file at any moment.
        if (!Path.Exists(path))
        {
            return null;
        }

        var ending = Damaged;
        try
        {
            var members = Parse(path);
            ending = members.Optional("format") is null ? Damaged : Foreign;
            OfThisRun(members);
            ending = Damaged;
            return read(members);
        }
        catch (RefusalException refusal)
        {
            if (SetAside(path, ending) is { } kept)
            {
                terminal.Error.WriteLine($"note: {refusal.Message}; {remedy}, and the file is set aside as {kept}");
            }

            return null;
        }
    }

    /// <returns>The file's new name, or null if another shard has removed it.</returns>
    private static string? SetAside(string path, string ending)
    {
        var aside = CertificateOutput.Variants(path).Select(stem => stem + ending).First(name => !Path.Exists(name));
        try
        {
            // This moves a file too.
            Directory.Move(path, aside);
            return Path.GetFileName(aside);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return !Path.Exists(path) ? null : throw RefusalException.Malformed(
                Printable.Escape(path),
                $"this file is damaged, and cannot be moved ({Printable.Escape(error.Message)}); remove it to resume");
        }
    }

    private void Write(string path, Action<JsonWriter> writeMembers) =>
        OutputFile.Write(path, JsonOutput.Document(writer =>
        {
            writer.Member("format", Run.Format);
            writer.Member(Run.Key, Run.Value);
            writeMembers(writer);
        }));
}
