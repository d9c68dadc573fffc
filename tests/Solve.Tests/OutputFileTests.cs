using System.Diagnostics;
using System.Runtime.Versioning;
using Erm.Certificates;
using Erm.Solve;

namespace Erm.Tests;

public class OutputFileTests
{
    [Fact]
    public void AFileIsReplacedWholeAndNothingIsLeftBehind()
    {
        using var folder = new TemporaryFolder();
        var path = folder.Write("out.json", "old and longer");
        using var openReader = File.OpenText(path);
        OutputFile.RequireWritable(path);
        OutputFile.Write(path, "new");

        // A reader of the old file never sees a mixture.
        Assert.Equal(("new", "old and longer"), (File.ReadAllText(path), openReader.ReadToEnd()));
        Assert.Equal([path], Directory.GetFileSystemEntries(folder.Root));
    }

    [Fact]
    public void MissingFoldersAreMadeAndLinksAreFollowed()
    {
        using var folder = new TemporaryFolder();
        OutputFile.Write(folder.PathOf("a/b/out.json"), "first");
        File.CreateSymbolicLink(folder.PathOf("link.json"), folder.PathOf("a/b/out.json"));
        OutputFile.Write(folder.PathOf("link.json"), "second");
        Assert.Equal("second", File.ReadAllText(folder.PathOf("a/b/out.json")));
    }

    [Fact]
    [UnsupportedOSPlatform("windows")]
    public void APrivateFileKeepsItsModeAndAReadOnlyOneItsContent()
    {
        using var folder = new TemporaryFolder();
        var path = folder.Write("out.json", "");
        File.SetUnixFileMode(path, UnixFileMode.UserRead | UnixFileMode.UserWrite);
        OutputFile.Write(path, "kept");
        Assert.Equal(UnixFileMode.UserRead | UnixFileMode.UserWrite, File.GetUnixFileMode(path));

        File.SetUnixFileMode(path, UnixFileMode.UserRead | UnixFileMode.GroupRead | UnixFileMode.OtherRead);
        Assert.All<Action>(
            [() => OutputFile.RequireWritable(path), () => OutputFile.Write(path, "lost")],
            write => Assert.Contains(
                "it is read-only", Assert.Throws<RefusalException>(write).Message, StringComparison.Ordinal));
        Assert.Equal("kept", File.ReadAllText(Assert.Single(Directory.GetFileSystemEntries(folder.Root))));
    }

    [Fact]
    public async Task ANamedPipeIsWrittenThrough()
    {
        using var folder = new TemporaryFolder();
        var path = folder.PathOf("out.json");
        using (var mkfifo = Process.Start("mkfifo", [path]))
        {
            await mkfifo.WaitForExitAsync();
        }

        OutputFile.RequireWritable(path);
        var reading = Task.Run(() => File.ReadAllText(path));
        OutputFile.Write(path, "through");
        Assert.True(OutputFile.IsPipe(path));
        Assert.False(OutputFile.IsPipe(folder.Write("empty $(x) 'file'", "")));
        Assert.Equal("through", await reading);
    }

    [Theory]
    [InlineData("", "it is a folder")]
    [InlineData("new/", "it is a folder")]
    [InlineData("file/below", "cannot be written")]
    public void ABadPathIsNamed(string path, string reason)
    {
        using var folder = new TemporaryFolder();
        folder.Write("file", "kept");
        var refusal = Assert.Throws<RefusalException>(() => OutputFile.RequireWritable(folder.PathOf(path)));
        Assert.Equal(ExitCode.Malformed, refusal.Code);
        Assert.Contains(reason, refusal.Message, StringComparison.Ordinal);
    }
}
