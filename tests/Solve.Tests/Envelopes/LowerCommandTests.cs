using System.Text.RegularExpressions;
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
    [InlineData("slice-1.part", "(?s).*", "", "the file is empty")]
    [InlineData("slice-1.part", "(?s)tree.*", "", "is it truncated")]
    [InlineData("slice-1.part", "(?s).+", "{}", "missing key")]
    [InlineData("slice-1.part", @"tree"": \[", "$0[1,1],", "incomplete")]
    [InlineData("slice-1.part", @"tree"": \[", "$0[1048576,0],0,", "reaches only")]
    [InlineData("slice-1.part", "ceiling", "ceiling 1", "of another plan")]
    public void ADamagedSliceIsDoneAgainAndNoOther(string file, string pattern, string replacement, string reason)
    {
        Damage(file, pattern, replacement);
        var notes = Solve("0.55").AssertSuccess().Error;
        Assert.Matches($"note: .*{file}.*{reason}.*done again.*\nresuming: 15 of 16", notes);
        ToolRun.Certify("check", Out, "--lower", "0.55").AssertSuccess();
        Assert.Equal([Out], Directory.GetFileSystemEntries(folder.Root));
    }

    [Theory]
    [InlineData("(?s).*", "", "the file is empty")]
    [InlineData(",15", ",14", "not numbered from 0")]
    [InlineData("65536", "65535", "the saved slices are not of this plan")]
    public void ADamagedPlanCostsNoSlice(string pattern, string replacement, string reason)
    {
        Damage("plan.part", pattern, replacement);
        var notes = Solve("0.55", "--max-leaves", "1").AssertSuccess().Error;
        Assert.Matches($"note: .*plan.part.*{reason}.*drawn again.*\nresuming: 16 of 16", notes);
        Assert.Equal([Out], Directory.GetFileSystemEntries(folder.Root));
    }

    [Theory]
    [InlineData("slice-1.part", "0.55", "0.5", "expected the claim 0.55")]
    [InlineData("plan.part", "checkpoint/1", "checkpoint/9", "expected the format version")]
    public void AFileOfAnotherRunOrFormatIsKept(string file, string pattern, string replacement, string reason)
    {
        var text = Damage(file, pattern, replacement);
        Assert.Contains(reason, Solve("0.55").AssertSuccess().Error, StringComparison.Ordinal);
        Assert.Equal(text, File.ReadAllText(Assert.Single(Directory.GetFiles(Saved))));
    }

    [Fact]
    public void DamageIsFoundBeforeAnySliceIsSearched()
    {
        Damage("slice-1.part", "(?s).*", "");
        File.Delete(Path.Combine(Saved, "slice-0.part"));
        Solve("0.55", "--max-leaves", "1").AssertRefusal(3, "slice-1.part: the file is empty", "resuming: 14 of 16");
    }

    [Fact]
    public void AShardMendsItsOwnSlices()
    {
        Damage("slice-1.part", "(?s).*", "");
        Assert.Contains("done again", Solve("0.55", "--shard", "2/4").AssertSuccess().Error, StringComparison.Ordinal);
        Assert.DoesNotContain("note:", Solve("0.55", "--max-leaves", "1").AssertSuccess().Error);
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

    /// <returns>The file's new text.</returns>
    private string Damage(string file, string pattern, string replacement)
    {
        CopyCheckpoint();
        var path = Path.Combine(Saved, file);
        var text = Regex.Replace(File.ReadAllText(path), pattern, replacement);
        File.WriteAllText(path, text);
        return text;
    }

    private void CopyCheckpoint()
    {
        foreach (var file in Directory.GetFiles(Repository.PathOf("tests/fixtures/checkpoint-v1")))
        {
            folder.Write(Path.Combine(Saved, Path.GetFileName(file)), File.ReadAllBytes(file));
        }
    }
}
