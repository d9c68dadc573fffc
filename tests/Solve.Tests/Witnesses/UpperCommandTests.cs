using Erm.Solve.Commands;

namespace Erm.Tests;

public class UpperCommandTests
{
    [Theory]
    [InlineData("0.61035")]
    [InlineData("0.6102")]
    public void AWitnessIsWrittenAndVerifies(string target)
    {
        using var folder = new TemporaryFolder();
        ToolRun.Of(SolveTool.Run, "upper", "--target", target, "--out", folder.PathOf("upper.json")).AssertSuccess();
        Assert.Equal(target, (string?)ToolRun.Certify("check", folder.Root, "--json").AssertSuccess().Json["upper"]);
    }

    [Theory]
    [InlineData("0.55", 1, "the target is false")]
    [InlineData("0.610199", 3, "too close to call")]
    public void ATargetOutOfReachWritesNothing(string target, int exit, string reason)
    {
        using var folder = new TemporaryFolder();
        ToolRun.Of(SolveTool.Run, "upper", "--target", target, "--out", folder.PathOf("upper.json")).AssertRefusal(
            exit, reason);
        Assert.Empty(Directory.GetFileSystemEntries(folder.Root));
    }
}
