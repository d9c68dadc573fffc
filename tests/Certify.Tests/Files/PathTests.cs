using System.IO.Pipes;
using Erm.Certificates;

namespace Erm.Tests;

public class PathTests
{
    [Fact]
    public void AFolderGivesEachFileOnceAndInOrder()
    {
        using var folder = new TemporaryFolder();
        var (second, first) = (folder.Write("b.json", ""), folder.Write("a.json", ""));
        Assert.Equal([first, second], CertificatePaths.Expand([folder.Root, folder.PathOf("./a.json")]));
    }

    [Fact]
    public void AnEmptyPathIsNoFile() => ToolRun.Certify("check", "").AssertRefusal(2, "a path is empty");

    [Fact]
    public void ACertificateMayComeThroughAPipe()
    {
        using var writer = new AnonymousPipeServerStream(PipeDirection.Out);
        using var reader = writer.ClientSafePipeHandle;
        var content = File.ReadAllBytes(FixtureTests.PathOf("accepted", "v1-witness.json"));
        writer.Write(content);
        writer.SafePipeHandle.Dispose();
        Assert.Equal(content, InputFile.Read($"/dev/fd/{reader.DangerousGetHandle()}").ToArray());
    }
}
