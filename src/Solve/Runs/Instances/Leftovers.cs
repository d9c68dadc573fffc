using Erm.Certificates;

namespace Erm.Solve.Runs;

/// <summary>Finds the files of a folder that would make check reject it, for lack of the rest of their run.</summary>
internal static class Leftovers
{
    private const int MostListed = 8;

    /// <summary>Lines for a person; none if nothing is left over.</summary>
    public static IReadOnlyList<string> Among(IEnumerable<string> paths, HeaderReader readHeader) =>
        Find(paths, readHeader).Select(what => $"left over: {what}").ToList() is [_, ..] lines
            ? [.. lines, "check rejects the folder until each such run is finished, or its files are removed"]
            : [];

    private static IEnumerable<string> Find(IEnumerable<string> paths, HeaderReader readHeader)
    {
        List<RunFile> files = [];
        foreach (var path in paths)
        {
            var certificate = CertificateOutput.At(path);
            if (certificate is null && File.Exists(path))
            {
                yield return $"{Printable.Escape(path)} is no certificate";
            }
            else if (certificate is not null && RunFile.Of(path, certificate, readHeader) is { } file)
            {
                files.Add(file);
            }
        }

        foreach (var file in files.Where(file => !file.IsFull))
        {
            yield return $"{file.Name} has only {file.Instances.Count} of the {file.Header.Count} instances of "
                + $"\"{file.Header.Command}\"";
        }

        foreach (var shards in files.GroupBy(file => (file.Header, file.Shard.Count)))
        {
            // Any shards past the last instance are empty, and the checker does without them.
            var (header, count) = shards.Key;
            var missing = Enumerable.Range(1, Math.Min(count, header.Count))
                .Except(shards.Select(file => file.Shard.Index))
                .Select(index => $"{index}/{count}")
                .ToList();
            if (missing.Count > 0)
            {
                yield return $"{Listed([.. shards.Select(file => file.Name)])}, of \"{header.Command}\", "
                    + $"without shard {Listed(missing)}";
            }
        }
    }

    private static string Listed(List<string> items) => string.Join(", ", items.Take(MostListed))
        + (items.Count > MostListed ? $" and {items.Count - MostListed} more" : "");
}
