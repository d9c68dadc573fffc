using System.Text;

namespace Erm.Certificates;

/// <summary>Writes a file whole or not at all: a crash leaves the old content in place.</summary>
internal static class OutputFile
{
    public static void Write(string path, string text) => Write(path, Encoding.UTF8.GetBytes(text));

    public static void Write(string path, byte[] content) => WithDraft(path, (draft, target) =>
    {
        using (var file = new FileStream(draft, FileMode.CreateNew))
        {
            file.Write(content);
            file.Flush(flushToDisk: true);
        }

        File.Move(draft, target, overwrite: true);
    });

    /// <summary>Finds a bad path before long work, not after it.</summary>
    public static void RequireWritable(string path) => WithDraft(path, (draft, _) => File.Create(draft).Dispose());

    private static void WithDraft(string path, Action<string, string> use)
    {
        string? draft = null;
        try
        {
            var target = Target(path);
            var folder = Directory.CreateDirectory(Path.GetDirectoryName(target) ?? target);
            draft = Path.Combine(folder.FullName, $".{Path.GetRandomFileName()}.tmp");
            use(draft, target);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw RefusalException.Malformed(
                Printable.Escape(path), $"the file cannot be written ({Printable.Escape(error.Message)})");
        }
        finally
        {
            if (File.Exists(draft))
            {
                File.Delete(draft);
            }
        }
    }

    // A rename would replace a link or a device itself, instead of writing to it.
    private static string Target(string path)
    {
        if (Directory.Exists(path) || Path.EndsInDirectorySeparator(path))
        {
            throw new IOException("it is a folder");
        }

        var file = new FileInfo(path);
        var target =
            (file.LinkTarget is null ? file : file.ResolveLinkTarget(returnFinalTarget: true) ?? file).FullName;
        return file.DirectoryName == "/dev" || Path.GetDirectoryName(target) == "/dev"
            ? throw new IOException("it is a device")
            : target;
    }
}
