using Erm.Certificates;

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
