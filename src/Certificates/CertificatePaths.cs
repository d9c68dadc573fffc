namespace Erm.Certificates;

/// <summary>Finds the files that some paths name. A folder names every .json file below it.</summary>
internal static class CertificatePaths
{
    // By default .NET passes over hidden files and unreadable folders, where a bad certificate could be.
    private static readonly EnumerationOptions Everything = new()
    {
        MatchCasing = MatchCasing.CaseInsensitive,
        AttributesToSkip = FileAttributes.None,
        IgnoreInaccessible = false,
    };

    private static readonly string[] MacFolders =
        ["__MACOSX", ".AppleDouble", ".Trashes", ".TemporaryItems", ".Spotlight-V100", ".fseventsd"];

    /// <param name="notices">Is told of each file or folder that is skipped.</param>
    public static IReadOnlyList<string> Expand(IReadOnlyList<string> paths, TextWriter notices)
    {
        bool IsKept(string path)
        {
            if (IsMacLitter(path))
            {
                notices.WriteLine($"notice: {Printable.Escape(path)} is skipped, as metadata that macOS left");
                return false;
            }

            return true;
        }

        // A shell's * brings __MACOSX along. A file that is named, or a folder that is named alone, is meant.
        return
        [
            .. paths.Where(path => !Directory.Exists(path) || paths.All(IsMacLitter) || IsKept(path))
                .SelectMany(path => Directory.Exists(path) ? InFolder(path, IsKept) : [path])
                .DistinctBy(path => File.Exists(path) ? Path.GetFullPath(path) : path),
        ];
    }

    /// <summary>What macOS adds to archives, and to disks that cannot hold its metadata.</summary>
    public static bool IsMacLitter(string path) =>
        Path.GetFileName(Path.TrimEndingDirectorySeparator(path)) is var name
        && (name.StartsWith("._", StringComparison.Ordinal) || MacFolders.Contains(name));

    private static List<string> InFolder(string folder, Func<string, bool> isKept)
    {
        try
        {
            var files = Below(folder, isKept).Order(StringComparer.Ordinal).ToList();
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

    // Following a link to a folder might never end, and passing over it might hide a bad certificate.
    private static IEnumerable<string> Below(string folder, Func<string, bool> isKept) =>
        Directory.GetFiles(folder, "*.json", Everything).Order(StringComparer.Ordinal).Where(isKept).Concat(
            Directory.GetDirectories(folder, "*", Everything).Order(StringComparer.Ordinal).Where(isKept)
                .SelectMany(inner => new DirectoryInfo(inner).LinkTarget is null
                    ? Below(inner, isKept)
                    : throw RefusalException.Malformed(
                        Printable.Escape(inner),
                        "links to folders are not followed; give this one as a path of its own")));
}
