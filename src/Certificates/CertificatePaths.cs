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

    private static bool IsLink(string folder) => new DirectoryInfo(folder).LinkTarget is not null;

    private static List<string> InFolder(string folder)
    {
        try
        {
            // Following such a link might never end, and passing over it might hide a bad certificate.
            if (Directory.EnumerateDirectories(folder, "*", Everything).FirstOrDefault(IsLink) is { } link)
            {
                throw RefusalException.Malformed(
                    Printable.Escape(link), "links to folders are not followed; give this one as a path of its own");
            }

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
