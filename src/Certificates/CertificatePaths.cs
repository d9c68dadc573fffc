namespace Erm.Certificates;

/// <summary>Finds the files that some paths name. A folder names every .json file below it.</summary>
internal static class CertificatePaths
{
    // By default .NET passes over hidden files and unreadable folders, where a bad certificate could be.
    private static readonly EnumerationOptions Everything = new()
    {
        RecurseSubdirectories = true,
        MatchCasing = MatchCasing.CaseInsensitive,
        AttributesToSkip = FileAttributes.None,
        IgnoreInaccessible = false,
    };

    public static IReadOnlyList<string> Expand(IEnumerable<string> paths) =>
    [
        .. paths.SelectMany(path => Directory.Exists(path) ? InFolder(path) : [path])
            .DistinctBy(path => File.Exists(path) ? Path.GetFullPath(path) : path),
    ];

    private static List<string> InFolder(string folder)
    {
        try
        {
            var files = Directory.EnumerateFiles(folder, "*.json", Everything).Order(StringComparer.Ordinal).ToList();
            return files.Count > 0
                ? files
                : throw RefusalException.Malformed(Printable.Escape(folder), "the folder holds no .json certificate");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw RefusalException.Malformed(
                Printable.Escape(folder), $"the folder cannot be read ({Printable.Escape(error.Message)})");
        }
    }
}
