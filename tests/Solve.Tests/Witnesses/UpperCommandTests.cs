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
    [InlineData("--class mhr --multipliers .763", "0.6473", "mhr")]
    [InlineData("--class mhr --weights 1,1.3 --multipliers .6,.83", "0.7709", "mhr")]
    [InlineData("--samples 1 --lottery .96:.89,2.4:.11", "0.5085", "regular")]
    public void AWitnessStatesItsRuleAndClassAndCanBeRepeatedFromThem(string rule, string target, string @class)
    {
        using var folder = new TemporaryFolder();
        var (first, second) = (folder.PathOf("first.json"), folder.PathOf("second.json"));
        ToolRun.Of(SolveTool.Run, ["upper", "--target", target, "--out", first, .. rule.Split(' ')]).AssertSuccess();
        ToolRun.Certify(["check", first, "--upper", target, .. rule.Split(' ')]).AssertSuccess();
        Assert.Contains($"\"class\": \"{@class}\"", File.ReadAllText(first), StringComparison.Ordinal);
        ToolRun.Of(SolveTool.Run, "upper", "--target", target, "--out", second, "--rule", first).AssertSuccess();
        Assert.Equal(File.ReadAllText(first), File.ReadAllText(second));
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
