using System.Diagnostics;
using System.Text;
using Erm.Certificates;

namespace Erm.Solve;

/// <summary>Writes a file whole or not at all: a crash leaves the old content in place.</summary>
internal static class OutputFile
{
    private const UnixFileMode AnyWrite = UnixFileMode.UserWrite | UnixFileMode.GroupWrite | UnixFileMode.OtherWrite;

    public static void Write(string path, string text) => Write(path, Encoding.UTF8.GetBytes(text));

    public static void Write(string path, byte[] content) => Write(path, stream => stream.Write(content));

    public static void Write(string path, Action<Stream> write) => Guarded(path, () =>
    {
        if (IsPipe(path))
        {
            using var pipe = new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
            write(pipe);
            return;
        }

        WithDraft(path, (draft, target) =>
        {
            write(draft);
            draft.Flush(flushToDisk: true);
            draft.Close();
            File.Move(draft.Name, target, overwrite: true);
        });
    });

    /// <summary>Finds a bad path before long work, not after it.</summary>
    public static void RequireWritable(string path) => Guarded(path, () =>
    {
        // To open a pipe and close it would tell its reader that all is over.
        if (!IsPipe(path))
        {
            WithDraft(path, (_, _) => { });
        }
    });

    /// <summary>A pipe is written through. It holds no earlier result, and to read it would wait for ever.</summary>
    public static bool IsPipe(string path)
    {
        if (OperatingSystem.IsWindows() || !File.Exists(path))
        {
            return false;
        }

        // A shell's >(command) is a link to a pipe that has no name.
        var file = Resolved(path);
        return file.Exists
            ? file.Length == 0 && IsNamedPipe(file)
            : file.Name.StartsWith("pipe:", StringComparison.Ordinal);
    }

    // .NET tells a pipe from an empty file only by opening it, which its reader would take for the whole output.
    private static bool IsNamedPipe(FileInfo file)
    {
        using var test = Process.Start("/bin/sh", ["-c", "test -p \"$1\"", "sh", file.FullName]);
        test.WaitForExit();
        return test.ExitCode == 0;
    }

    private static void WithDraft(string path, Action<FileStream, string> use)
    {
        var target = Target(path);
        var folder = Directory.CreateDirectory(Path.GetDirectoryName(target) ?? target);
        var name = Path.Combine(folder.FullName, $".{Path.GetRandomFileName()}.tmp");
        try
        {
            using var draft = new FileStream(name, FileMode.CreateNew);
            if (!OperatingSystem.IsWindows() && File.Exists(target))
            {
                // A rename asks only the folder's permission, and brings the draft's mode along.
                var mode = File.GetUnixFileMode(target);
                File.SetUnixFileMode(name, (mode & AnyWrite) != 0 ? mode : throw new IOException("it is read-only"));
            }

            use(draft, target);
        }
        finally
        {
            File.Delete(name);
        }
    }

    // A rename would replace a link or a device itself, instead of writing to it.
    private static string Target(string path)
    {
        if (Directory.Exists(path) || Path.EndsInDirectorySeparator(path))
        {
            throw new IOException("it is a folder");
        }

        var target = Resolved(path);
        return new FileInfo(path).DirectoryName == "/dev" || target.DirectoryName == "/dev"
            ? throw new IOException("it is a device")
            : target.FullName;
    }

    /// <summary>The file itself, or the one at the end of its links.</summary>
    public static FileInfo Resolved(string path) => new FileInfo(path) is { LinkTarget: not null } link
        ? new FileInfo((link.ResolveLinkTarget(returnFinalTarget: true) ?? link).FullName)
        : new FileInfo(path);

    private static void Guarded(string path, Action action)
    {
        try
        {
            action();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw RefusalException.Malformed(
                Printable.Escape(path), $"the file cannot be written ({Printable.Escape(error.Message)})");
        }
    }
}
