using Erm.Solve.Commands;

namespace Erm.Tests.Rules;

/// <summary>The class goes with a run into its files, its checkpoint and its answers.</summary>
public sealed class MhrCommandTests : IDisposable
{
    private const string OneSample = "--multipliers .763";

    private readonly TemporaryFolder folder = new();

    private string Out => folder.PathOf("out.json");

    public void Dispose() => folder.Dispose();

    // This rule guarantees .6472.
    [Fact]
    public void AFalseTargetIsRefutedByADistributionThatEvalConfirms()
    {
        var run = Solve($"lower --class mhr {OneSample} --target .66", Out);
        run.AssertRefusal(1, "the target is false");
        var printed = folder.Write("printed.txt", run.Output);
        var share = ToolRun.Certify(["eval", printed, "--class", "mhr", .. OneSample.Split(' '), "--json"])
            .AssertSuccess().Json;
        Assert.InRange(Written.Number((string)share["high"]!), Written.Number(".647"), Written.Number(".66"));
    }

    [Fact]
    public void EachClassHasItsOwnCheckpoint()
    {
        Solve($"lower {OneSample} --target 0 --shard 1/2", Out).AssertSuccess();
        var run = Solve($"lower --class mhr {OneSample} --target 0 --shard 1/2", Out).AssertSuccess();
        Assert.DoesNotContain("resuming", run.Error, StringComparison.Ordinal);
        Assert.Equal(2, Directory.GetDirectories(folder.Root).Length);
    }

    [Fact]
    public void BoundAndInspectStateTheClass()
    {
        var json = Solve($"bound --class mhr {OneSample} --width .2 --json", folder.Root).AssertSuccess().Json;
        Assert.Equal(("mhr", "0.6473"), ((string?)json["class"], (string?)json["upper"]));
        Assert.Contains("--class mhr", (string?)json["check"], StringComparison.Ordinal);
        var tree = (string)json["files"]!["lower"]!;
        var inspected = ToolRun.Certify("inspect", tree, "--peaks", "0.3:0.4", "--show", "--json").AssertSuccess().Json;
        Assert.Equal("mhr", (string?)inspected["class"]);
        var text = ToolRun.Certify("inspect", tree, "--peaks", "0.3:0.4", "--show").AssertSuccess().Output;
        Assert.Equal(
            text.Split("    through (").Length - 1,
            inspected["shown"]!.AsArray().Sum(leaf => leaf!["roofs"]!.AsArray().Count));
        ToolRun.Certify(["inspect", tree, .. OneSample.Split(' ')]).AssertRefusal(1, "over regular distributions");
        Assert.DoesNotContain("Wrote", Solve($"bound --class mhr {OneSample} --width .2", folder.Root).Output);
    }

    private static ToolRun Solve(string command, string path) =>
        ToolRun.Of(SolveTool.Run, [.. command.Split(' '), "--out", path]);
}
