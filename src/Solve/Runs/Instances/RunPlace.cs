using Erm.Certificates;

namespace Erm.Solve.Runs;

/// <summary>
/// What --out names: a .json file, or else a folder, in which files are named after their run and their shard.
/// </summary>
internal sealed class RunPlace
{
    private const string Extension = ".json";

    private readonly string place;
    private readonly IReadOnlyList<string> stems;
    private readonly HeaderReader readHeader;

    public RunPlace(string place, IReadOnlyList<string> stems, HeaderReader readHeader)
    {
        (this.place, this.stems, this.readHeader) = (place, stems, readHeader);
        IsFolder = place.Length > 0 && (!IsJson(place) || Directory.Exists(place));
        OutputFile.RequireWritable(IsFolder ? Path.Combine(place, Path.GetRandomFileName()) : place);
        Folder = IsFolder ? place : Path.GetDirectoryName(place) is { Length: > 0 } parent ? parent : ".";
        var stem = Path.GetFileNameWithoutExtension(place);
        Pattern = IsFolder ? "*" : $"{stem}.*-of-*{Extension}";
        Files = [.. (IsFolder ? InFolder() : InFolder(Pattern).Prepend(place)).Select(Read).OfType<RunFile>()];
    }

    public bool IsFolder { get; }

    public string Folder { get; }

    /// <summary>The names that other files of the run may have.</summary>
    public string Pattern { get; }

    /// <summary>The runs' files that were there at the start: all in a folder, or else a file and its shards.</summary>
    public IReadOnlyList<RunFile> Files { get; }

    /// <summary>Whether the folder has a certificate that needs no other.</summary>
    public bool HoldsFinishedWork => InFolder().Any(HoldsWhole);

    /// <summary>Whether a file is named as a shard is in a folder. Joining removes only those.</summary>
    public static bool IsNamedAsShard(RunFile file) =>
        file.Shard != Shard.Whole && file.Path.EndsWith(Ending(file.Shard), StringComparison.Ordinal);

    /// <summary>Everywhere that this release or an earlier one would have put a shard.</summary>
    public IEnumerable<string> UsualPaths(Shard shard) =>
        IsFolder ? stems.Distinct().Select(stem => PathOf(stem, shard)) : [place];

    /// <summary>In a folder: the file that the shard has already, or else a name that is free.</summary>
    public string PathFor(RunHeader run, Shard shard)
    {
        bool IsOwn(string path) => Files.Any(file => file.Path == path && file.Header == run && file.Shard == shard);
        return !IsFolder ? place : UsualPaths(shard).FirstOrDefault(IsOwn) ?? CertificateOutput.Variants(stems[0])
            .Select(stem => PathOf(stem, shard))
            .First(path => IsOwn(path) || !Path.Exists(path));
    }

    /// <summary>Refuses to let a shard, or one instance, replace a whole result or another shard of its run.</summary>
    public void RequireRoomForPart(string path, RunHeader run, Shard shard)
    {
        var held = Read(path);
        var cause = held?.Header == run
            ? held.Shard == shard ? null : $"it holds shard {held.Shard} of this run"
            : HoldsWhole(path) ? "it holds a finished certificate, which part of a run never replaces" : null;
        if (cause is not null)
        {
            throw RefusalException.Malformed(
                Printable.Escape(path), $"{cause}; give --out a folder, or another file");
        }
    }

    /// <summary>What would make check reject the folder. Beside a named file, only runs are looked at.</summary>
    public IReadOnlyList<string> LeftOver() => Leftovers.Among(
        IsFolder ? InFolder() : InFolder().Where(path => Read(path) is not null), readHeader);

    public RunFile? Read(string path) =>
        CertificateOutput.At(path) is { } file ? RunFile.Of(path, file, readHeader) : null;

    private static bool IsJson(string path) => path.EndsWith(Extension, StringComparison.OrdinalIgnoreCase);

    private static string Ending(Shard shard) =>
        shard == Shard.Whole ? Extension : $".{shard.Index}-of-{shard.Count}{Extension}";

    private string PathOf(string stem, Shard shard) => Path.Combine(Folder, stem + Ending(shard));

    private IEnumerable<string> InFolder(string pattern = "*") =>
        Directory.GetFiles(Folder, pattern)
            .Where(path => IsJson(path) && !CertificatePaths.IsMacLitter(path))
            .Order(StringComparer.Ordinal);

    private bool HoldsWhole(string path) =>
        CertificateOutput.At(path) is { } file && RunFile.Of(path, file, readHeader) is null or { IsWhole: true };
}
