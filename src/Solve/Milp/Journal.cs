using System.Text;
using Erm.Certificates;
using Erm.Certificates.Milp;
using Erm.Output;
using Erm.Solve.Runs;

namespace Erm.Solve.Milp;

/// <summary>
/// The checkpoint of a MILP run: a line of JSON that names the run, and then a line for each finished instance.
/// Each line is on the disk before the next is begun, so a kill can tear only the last, which is then dropped.
/// </summary>
internal sealed class Journal : IDisposable
{
    private const string Format = "erm-milp-checkpoint/1";

    private readonly string path;
    private readonly FileStream file;
    private bool hasGrown;

    /// <summary>Opens the journal of a certificate, or starts one. It stays locked against other processes.</summary>
    public Journal(string certificatePath, MilpRun run, Shard shard)
    {
        OutputFile.RequireWritable(certificatePath);
        (CertificatePath, path) = (certificatePath, certificatePath + ".checkpoint");
        file = Guarded(() => new FileStream(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None, 0));
        try
        {
            (Run, Finished) = Guarded(() => Resume(run, $"{shard.Index}/{shard.Count}"));
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }

    public string CertificatePath { get; }

    /// <summary>The run as it began. Its tree stands, even if this version would have chosen another.</summary>
    public MilpRun Run { get; }

    /// <summary>What earlier runs finished.</summary>
    public IReadOnlyList<MilpInstance> Finished { get; }

    public string Name => Printable.Escape(path);

    public void Add(MilpInstance instance)
    {
        Guarded(() => Append(JsonOutput.Line(instance.Write)));
        hasGrown = true;
    }

    public void Delete()
    {
        file.Dispose();
        File.Delete(path);
    }

    /// <summary>A journal with no instance in it is not worth leaving behind.</summary>
    public void Dispose()
    {
        file.Dispose();
        if (Finished.Count == 0 && !hasGrown)
        {
            File.Delete(path);
        }
    }

    private (MilpRun, List<MilpInstance>) Resume(MilpRun run, string shard)
    {
        var content = new byte[MilpLimits.Within(file.Length, Limits.FileBytes, "bytes", Name)];
        file.ReadExactly(content);
        var whole = content.AsSpan().LastIndexOf((byte)'\n') + 1;
        var lines = Encoding.UTF8.GetString(content, 0, whole).Split('\n')[..^1]
            .Select((line, index) => JsonSource.Parse($"{Name} (entry {index + 1})", Encoding.UTF8.GetBytes(line)))
            .ToList();
        if (lines is [var header, _, ..])
        {
            var resumed = (SavedRun(header.Members(), run, shard), lines.Skip(1).Select(MilpInstance.Read).ToList());
            file.SetLength(whole);
            return resumed;
        }

        file.SetLength(0);
        Append(JsonOutput.Line(writer =>
        {
            writer.Member("format", Format);
            writer.Member("kind", run.Family.Kind);
            writer.Member("shard", shard);
            writer.ObjectMember("run", run.Write);
        }));
        return (run, []);
    }

    private MilpRun SavedRun(JsonMembers header, MilpRun run, string shard)
    {
        if (header["format"].Text() != Format)
        {
            throw header["format"].Expected(Printable.Quote(Format));
        }

        var (saved, savedShard) = (MilpRun.Read(header["kind"].Text(), header["run"]), header["shard"].Text());
        return saved.Command == run.Command && savedShard == shard
            ? saved
            : throw RefusalException.Malformed(
                Name,
                $"this is the checkpoint of another run, \"{saved.Command} --shard {Printable.Escape(savedShard)}\"; "
                + "finish that run, delete the file, or choose another --out");
    }

    private long Append(string line)
    {
        file.Write(Encoding.UTF8.GetBytes(line + "\n"));
        file.Flush(flushToDisk: true);
        return file.Length;
    }

    private T Guarded<T>(Func<T> action)
    {
        try
        {
            return action();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw RefusalException.Malformed(
                Name, $"the checkpoint cannot be used ({Printable.Escape(error.Message)})");
        }
    }
}
