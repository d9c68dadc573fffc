using System.IO.Pipes;
using Erm.Certificates;

namespace Erm.Tests;

public class PathTests
{
    private const string AppleDouble = "\0\u0005\u0016\u0007\0\u0002\0\0Mac OS X";

    [Fact]
    public void AFolderGivesEachFileOnceAndInOrder()
    {
        using var folder = new TemporaryFolder();
        var (second, first) = (folder.Write("b.json", ""), folder.Write("a.json", ""));
        Assert.Equal(
            [first, second], CertificatePaths.Expand([folder.Root, folder.PathOf("./a.json")], TextWriter.Null));
    }

    [Theory]
    [InlineData("._upper.json", "._upper.json")]
    [InlineData("inner/._upper.json", "._upper.json")]
    [InlineData("__MACOSX/inner/._upper.json", "__MACOSX")]
    [InlineData("inner/.AppleDouble/upper.json", ".AppleDouble")]
    public void WhatMacOSLeavesIsSkippedWithANotice(string litter, string named)
    {
        using var folder = new TemporaryFolder();
        Directory.CreateDirectory(Path.GetDirectoryName(folder.PathOf(litter))!);
        folder.Write(litter, AppleDouble);
        ToolRun.Certify("check", folder.Root).AssertRefusal(2, "holds no .json certificate");
        ToolRun.Certify("check", folder.PathOf(litter)).AssertRefusal(2, litter);

        File.Copy(FixtureTests.PathOf("accepted", "v1-witness.json"), folder.PathOf("upper.json"));
        Assert.Contains($"{named} is skipped", ToolRun.Certify("check", folder.Root).AssertSuccess().Error);
    }

    [Fact]
    public void AShellsStarMayBringMacOSsFolderAlong()
    {
        using var folder = new TemporaryFolder();
        var litter = Directory.CreateDirectory(folder.PathOf("__MACOSX")).FullName;
        folder.Write("__MACOSX/._upper.json", AppleDouble);
        var run = ToolRun.Certify("check", litter + "/", FixtureTests.PathOf("accepted", "v1-witness.json"));
        Assert.Contains("is skipped", run.AssertSuccess().Error);
        ToolRun.Certify("check", litter).AssertRefusal(2, "holds no .json certificate");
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
