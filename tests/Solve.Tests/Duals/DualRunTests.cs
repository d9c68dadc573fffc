using System.Text.Json.Nodes;
using static Erm.Tests.Milp.MilpRunner;

namespace Erm.Tests.Duals;

public sealed class DualRunTests : IDisposable
{
    private const string Small = "lower --n 4 --peaks 4 --duals";

    private readonly TemporaryFolder folder = new();

    private string Out => folder.PathOf("run.json");

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("lower --formulation tight --n 6 --peaks 5 --target 0.35", "0.35")]
    [InlineData("lower --n 6 --peaks 5 --target 0.3", "0.3")]
    public void ATargetIsProvedWithNoTrustInTheSolver(string line, string target)
    {
        RunMilp(line, "--duals", "--out", Out).AssertSuccess();
        Assert.EndsWith(
            $"VERDICT: proved α ≥ {target}",
            ToolRun.Certify("check", Out, "--lower", target).AssertSuccess().Output.TrimEnd(),
            StringComparison.Ordinal);
    }

    // The optima that the attested runs reproduce. A proof may fall short of one, and may never pass it.
    [Theory]
    [InlineData(11, 0.454552342)]
    [InlineData(20, 0.550840743)]
    public void WithNoGapTheProofReachesTheOptimum(int k, double optimum) => Assert.InRange(
        RunMilp($"lower --n 8 --peaks 20 --k {k} --gap 0 --duals --json").JsonLines().Single().Number("corrected"),
        optimum - 2e-7,
        optimum + 1e-9);

    [Fact]
    public void TheBytesAreTheSameAtAnyThreadCountAndInAnyShards()
    {
        var (threaded, shards) = (folder.PathOf("threaded.json"), folder.PathOf("shards"));
        RunMilp(Small, "--threads", "1", "--out", Out).AssertSuccess();
        RunMilp(Small, "--threads", "3", "--out", threaded).AssertSuccess();
        RunMilp(Small, "--shard", "2/2", "--out", shards).AssertSuccess();
        ToolRun.Certify("check", shards).AssertRefusal(1, "shard 1/2 of", "is missing");
        RunMilp(Small, "--shard", "1/2", "--out", shards).AssertSuccess();
        ToolRun.Certify("check", shards).AssertSuccess();
        Assert.Contains(
            "resuming: 4 instance", RunMilp(Small, "--out", shards).AssertSuccess().Error, StringComparison.Ordinal);
        Assert.All(
            [threaded, Directory.GetFileSystemEntries(shards).Single()],
            path => Assert.Equal(File.ReadAllText(Out), File.ReadAllText(path)));
    }

    [Fact]
    public void ARunWithDualsAndOneWithoutShareAFolder()
    {
        RunMilp(Small, "--out", folder.Root).AssertSuccess();
        RunMilp(Small.Replace(" --duals", "", StringComparison.Ordinal), "--out", folder.Root).AssertSuccess();
        var findings = ToolRun.Certify("check", folder.Root, "--json").AssertSuccess().Json["findings"]!.AsArray();
        Assert.Equal(["attested", "proved"], findings.Select(finding => (string)finding!["basis"]!).Order());
    }

    // The steps of make milp, at a small size.
    [Fact]
    public void ThePipelineEndsWithBothTargetsProved()
    {
        RunMilp("lower --formulation tight --target 0.35 --duals --out", folder.Root).AssertSuccess();
        RunMilp("upper --n 4 --target 0.61 --out", folder.PathOf("missed")).AssertRefusal(1, "shows only α ≤ 0.6");
        RunMilp("upper --n 4 --target 0.7 --out", folder.Root).AssertSuccess();
        Directory.Delete(folder.PathOf("missed"), recursive: true);
        Assert.EndsWith(
            "VERDICT: proved 0.35 ≤ α ≤ 0.7",
            ToolRun.Certify("check", folder.Root, "--lower", "0.35", "--upper", "0.7").Output.TrimEnd(),
            StringComparison.Ordinal);
    }

    [Fact]
    public void WhatMacOSLeavesInAFolderIsNotCalledLeftOver()
    {
        using var runs = new TemporaryFolder();
        runs.Write("._lower.json", "\0\u0005\u0016\u0007");
        runs.Write("other.json", "\0\u0005\u0016\u0007");
        var run = RunMilp("lower --n 5 --peaks 4 --target 0.2 --duals --out", runs.Root).AssertSuccess();
        Assert.Contains("other.json is no certificate", run.Output + run.Error);
        Assert.DoesNotContain("._lower.json", run.Output + run.Error);
    }

    [Fact]
    public void SavedWorkIsCheckedBeforeItIsKept()
    {
        RunMilp("lower --n 5 --peaks 4 --target 0.2 --duals --out", Out).AssertSuccess();
        var run = JsonNode.Parse(File.ReadAllText(Out))!;
        run["instances"]![1]!["tree"] = JsonNode.Parse("""[{"bits":0,"y":[]}]""");
        File.WriteAllText(Out, run.ToJsonString());
        var again = RunMilp("lower --n 5 --peaks 4 --target 0.2 --duals --out", Out).AssertSuccess();
        Assert.Matches("k = 2.*prove only.*done again", again.Error);
        ToolRun.Certify("check", Out, "--lower", "0.2").AssertSuccess();
    }

    [Theory]
    [InlineData(1, "has a point of objective", "--n 5 --peaks 4 --target 0.45")]
    [InlineData(2, "--solver: this option does not go with --duals", "--n 5 --peaks 4 --solver scip")]
    [InlineData(2, "--time-limit: this option does not go with --duals", "--n 5 --peaks 4 --time-limit 5")]
    [InlineData(3, "past the limit of 80 strips", "--n 81 --peaks 4")]
    public void ARunThatCannotEndLeavesNothing(int exit, string reason, string line)
    {
        RunMilp($"lower --duals {line} --out", Out).AssertRefusal(exit, reason);
        Assert.Empty(Directory.GetFileSystemEntries(folder.Root));
    }
}
