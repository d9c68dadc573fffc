using Erm.Solve.Commands;

namespace Erm.Tests;

public sealed class LowerCommandTests : IDisposable
{
    private readonly TemporaryFolder folder = new();

    private string Out => folder.PathOf("lower.json");

    private string Saved => Out + ".0.55.checkpoint";

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("0.5")]
    [InlineData("4/7")]
    [InlineData("0.605")]
    public void ATargetIsProvedWithoutTuning(string target)
    {
        var run = Solve(target).AssertSuccess();
        Assert.Matches(@"\d+ nodes, \d+ leaves, depth \d+; the weakest is leaf", run.Output);
        Assert.Equal(target, (string?)ToolRun.Certify("check", Out, "--json").AssertSuccess().Json["lower"]);
        Assert.Equal([Out], Directory.GetFileSystemEntries(folder.Root));
    }

    [Fact]
    public void ThreadsAndShardsChangeNoByte()
    {
        Solve("0.55", "--threads", "1").AssertSuccess();
        var expected = File.ReadAllBytes(Out);
        Solve("0.55", "--threads", "3").AssertSuccess();
        Assert.Equal(expected, File.ReadAllBytes(Out));

        File.Delete(Out);
        Solve("0.55", "--shard", "3/3").AssertSuccess();
        Assert.Contains("11 of 16 slices are saved", Solve("0.55", "--shard", "1/3").Output, StringComparison.Ordinal);
        Assert.False(File.Exists(Out));
        Assert.Contains("resuming: 11 of 16", Solve("0.55").AssertSuccess().Error, StringComparison.Ordinal);
        Assert.Equal(expected, File.ReadAllBytes(Out));
    }

    [Fact]
    public void ACheckpointOfTheFirstFormatResumesWhole()
    {
        CopyCheckpoint();

        // With so small a budget no slice could be searched again.
        Solve("0.55", "--max-leaves", "1").AssertSuccess();
        ToolRun.Certify("check", Out, "--lower", "0.55").AssertSuccess();
    }

    [Theory]
    [InlineData("slice-1.part", "\"tree\": [", "\"tree\": [[1,1],", 1, "incomplete")]
    [InlineData("slice-1.part", "\"tree\": [", "\"tree\": [[1048576,0],0,", 1, "reaches only")]
    [InlineData("slice-1.part", "ceiling", "ceiling 1", 2, "of another plan")]
    [InlineData("slice-1.part", "0.55", "0.5", 2, "expected the claim 0.55")]
    [InlineData("plan.part", "checkpoint/1", "checkpoint/9", 2, "expected the format version")]
    [InlineData("plan.part", ",15", ",14", 2, "not numbered from 0")]
    public void ADamagedCheckpointIsNamedAndKept(string file, string before, string after, int exit, string reason)
    {
        CopyCheckpoint();
        var path = Path.Combine(Saved, file);
        File.WriteAllText(path, File.ReadAllText(path).Replace(before, after, StringComparison.Ordinal));
        Solve("0.55").AssertRefusal(exit, file, reason);
        Assert.False(File.Exists(Out));
        Assert.Equal(17, Directory.GetFiles(Saved).Length);
    }

    [Theory]
    [InlineData("0.612")]
    [InlineData("0.6102")]
    public void AFalseTargetIsRefutedByACurveThatEvalConfirms(string target)
    {
        folder.Write("lower.json", "kept");
        var run = Solve(target);
        run.AssertRefusal(1, "the target is false");
        Assert.Equal("kept", File.ReadAllText(Assert.Single(Directory.GetFileSystemEntries(folder.Root))));
        var high = (string)ToolRun.Certify("eval", folder.Write("curve.csv", run.Output.Split('\n', 2)[1]), "--json").Json["high"]!;
        Assert.True(string.CompareOrdinal(high, target) < 0, high);
    }

    [Theory]
    [InlineData("0.610199", "4000")]
    [InlineData("0.6", "5")]
    public void ATargetTooCloseToCallStopsAtABudget(string target, string budget)
    {
        Solve(target, "--max-leaves", budget).AssertRefusal(3, "too close to call", "budget");
        Assert.False(File.Exists(Out));
    }

    [Theory]
    [InlineData("0,55", "1/1", "--target")]
    [InlineData("0.55", "0/2", "--shard")]
    [InlineData("0.55", "3/2", "--shard")]
    [InlineData("0.55", "half", "--shard")]
    public void BadUsageIsExitTwo(string target, string shard, string place) =>
        Solve(target, "--shard", shard).AssertRefusal(2, place);

    private ToolRun Solve(string target, params string[] flags) =>
        ToolRun.Of(SolveTool.Run, ["lower", "--target", target, "--out", Out, .. flags]);

    private void CopyCheckpoint()
    {
        foreach (var file in Directory.GetFiles(Repository.PathOf("tests/fixtures/checkpoint-v1")))
        {
            folder.Write(Path.Combine(Saved, Path.GetFileName(file)), File.ReadAllBytes(file));
        }
    }
}
