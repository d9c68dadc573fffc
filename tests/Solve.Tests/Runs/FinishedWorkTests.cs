using System.Text.RegularExpressions;
using Erm.Certificates;
using Erm.Certificates.Milp;
using Erm.Certificates.Programs;
using Erm.Certify.Milp;
using Erm.Output;
using Erm.Solve.Commands;
using Erm.Solve.Milp;
using Erm.Solve.Runs;
using static Erm.Tests.Milp.MilpRunner;

namespace Erm.Tests.Runs;

/// <summary>What a second command does to the files of the first.</summary>
public sealed class FinishedWorkTests : IDisposable
{
    private const string Small = "lower --n 4 --peaks 4";
    private const string Stem = "lower-paper-square-n4-N4";

    private readonly TemporaryFolder folder = new();

    private string Named => folder.PathOf("run.json");

    private string Usual => folder.PathOf($"{Stem}.json");

    private IEnumerable<string?> Entries =>
        Directory.GetFileSystemEntries(folder.Root).Select(Path.GetFileName).Order(StringComparer.Ordinal);

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("--gap 0", "-gap0")]
    [InlineData("--solver cbc", "-cbc")]
    [InlineData("--target 1/7 --gap 0.1", "-target1-7-gap0.1")]
    [InlineData("--k 3 --gap 0", null)]
    [InlineData("--k 3", null)]
    [InlineData("--shard 2/3", null)]
    [InlineData("--time-limit 100", null)]
    public void AnotherCommandLeavesAFinishedRunAloneAndItsFolderChecking(string flags, string? suffix)
    {
        InFolder(Small);
        var before = File.ReadAllText(Usual);
        Assert.DoesNotContain("left over", InFolder($"{Small} {flags}").Output, StringComparison.Ordinal);
        Assert.Equal(before, File.ReadAllText(Usual));
        Assert.Equal(suffix is null ? 1 : 2, Directory.GetFiles(folder.Root).Length);
        Assert.True(File.Exists(folder.PathOf($"{Stem}{suffix}.json")));
        ToolRun.Certify("check", folder.Root).AssertSuccess();
    }

    [Fact]
    public void AnInstanceThatWasKeptOutOfAFolderIsNotSolvedAgain()
    {
        InFolder(Small);
        InFolder($"{Small} --gap 0 --k 3");
        Assert.Contains("resuming: 1 instance", InFolder($"{Small} --gap 0").Error, StringComparison.Ordinal);
        Assert.Equal([$"{Stem}-gap0.json", $"{Stem}.json"], Entries);
    }

    // The first release gave a run with --gap 0 the name that now belongs to the run without it.
    [Fact]
    public void AFileUnderAReleasedNameIsFoundByItsOwnRunAndSparedByAnother()
    {
        RunMilp($"{Small} --gap 0 --out", Usual).AssertSuccess();
        var before = File.ReadAllText(Usual);
        InFolder(Small);
        Assert.Contains("resuming: 4 instance", InFolder($"{Small} --gap 0").Error, StringComparison.Ordinal);
        Assert.Contains("resuming: 4 instance", InFolder(Small).Error, StringComparison.Ordinal);
        Assert.Equal(before, File.ReadAllText(Usual));
        Assert.Equal([$"{Stem}-2.json", $"{Stem}.json"], Entries);
    }

    [Theory]
    [InlineData("--shard 1/3", "--threads 1")]
    [InlineData("--shard 1/2", "--shard 2/3", "--shard 1/3", "--shard 3/3", "--threads 1")]
    [InlineData("--shard 1/2", "--shard 2/2", "--shard 5/6", "--shard 1/1", "--shard 1/3")]
    [InlineData("--k 2", "--shard 1/2", "--shard 2/2", "--k 1")]
    public void AfterAnyMixTheFolderChecksOrTheSolveSaysWhatIsLeftOver(params string[] steps)
    {
        foreach (var step in steps)
        {
            var isLeftOver = InFolder($"{Small} {step}").Output.Contains("left over: ", StringComparison.Ordinal);
            Assert.Equal(isLeftOver ? 1 : 0, ToolRun.Certify("check", folder.Root).Exit);
        }

        Assert.Equal([$"{Stem}.json"], Entries);
    }

    [Fact]
    public void WhatOtherRunsLeftIsNamedAndKept()
    {
        InFolder($"{Small} --gap 0 --shard 1/2");
        RunMilp($"{Small} --shard 2/2 --out", Named).AssertSuccess();
        folder.Write("notes.json", "{}");
        var output = InFolder(Small).Output;
        Assert.Matches(@"left over: .*gap0\.1-of-2\.json, .* without shard 2/2", output);
        Assert.Matches(@"left over: .*run\.json, .* without shard 1/2", output);
        Assert.Matches(@"left over: .*notes\.json is no certificate", output);
        Assert.Equal(4, Entries.Count());
    }

    [Theory]
    [InlineData("--gap 0 --k 3 --out", "never replaces")]
    [InlineData("--gap 0 --shard 1/2 --out", "never replaces")]
    [InlineData("--shard 1/2 --out", "it holds shard 1/1")]
    [InlineData("--k 3 --mps", "never replaces")]
    public void PartOfARunNeverReplacesANamedWhole(string flags, string reason)
    {
        RunMilp($"{Small} --out", Named).AssertSuccess();
        var before = File.ReadAllText(Named);
        RunMilp($"{Small} {flags}", Named).AssertRefusal(2, reason);
        Assert.Equal(before, File.ReadAllText(Named));
        Assert.Equal(["run.json"], Entries);
    }

    [Theory]
    [InlineData("upper --target 0.7", "upper --target 0.62", null)]
    [InlineData("lower --target 0.45", "lower --target 0.4", "run.json.0.45.replaced")]
    [InlineData("upper --target 0.62", "upper --target 0.7", "run.json.0.62.replaced")]
    [InlineData("upper --target 0.7", $"milp {Small}", "run.json.0.7.replaced")]
    [InlineData($"milp {Small} --target 0.1", $"milp {Small}", null)]
    public void ANamedFileIsReplacedWithANoticeAndAStrongerClaimIsKept(string first, string second, string? copy)
    {
        ToolRun Solve(string line) => ToolRun.Of(SolveTool.Run, [.. line.Split(' '), "--out", Named]).AssertSuccess();
        Solve(first);
        var before = File.ReadAllText(Named);
        Assert.Contains("note: replaced", Solve(second).Error, StringComparison.Ordinal);
        Assert.NotEqual(before, File.ReadAllText(Named));
        Assert.True(copy is null || File.ReadAllText(folder.PathOf(copy)) == before);
        Assert.DoesNotContain("note:", Solve(second).Error, StringComparison.Ordinal);
        Assert.Equal(copy is null ? ["run.json"] : ["run.json", copy], Entries);
    }

    [Fact]
    public void AWitnessIsReplacedOnlyByABetterOneOrIfItIsFalse()
    {
        var path = folder.PathOf("upper-n4.witness.json");
        InFolder("upper --n 4");
        var (best, claim) = (File.ReadAllText(path), CertificateFile.Read(path).Claim);
        Assert.Contains("kept ", InFolder("upper --n 4 --k 1").Output, StringComparison.Ordinal);
        Assert.Equal(best, File.ReadAllText(path));

        foreach (var other in new[] { "0.9", "0.1" })
        {
            File.WriteAllText(path, best.Replace(ExactText.Format(claim), other, StringComparison.Ordinal));
            InFolder("upper --n 4");
            Assert.Equal(best, File.ReadAllText(path));
        }
    }

    [Fact]
    public void ClaimsThatDifferOnlyInLateDigitsHaveTheirOwnCheckpoints()
    {
        foreach (var last in "12")
        {
            var target = $"0.3{new string('0', 50)}{last}";
            ToolRun.Of(SolveTool.Run, "lower", "--target", target, "--out", Named, "--shard", "1/16").AssertSuccess();
        }

        Assert.Equal(2, Directory.GetDirectories(folder.Root).Length);
    }

    [Fact]
    public void OneRowOfTheGridNeverReplacesTheTable()
    {
        var table = File.ReadAllText(Repository.PathOf("certificates/milp/grid.csv"));
        var path = folder.Write("grid.csv", table);
        RunMilp("grid --k 81 --out", path).AssertRefusal(2, "it holds a whole table");
        Assert.Equal(table, File.ReadAllText(path));
    }

    [Fact]
    public void AShardLeavesTheRestOfAnInterruptedRunInItsCheckpoint()
    {
        using var source = new CancellationTokenSource();
        void StopAtTwo(int k)
        {
            if (k == 2)
            {
                source.Cancel();
            }
        }

        Assert.Throws<RefusalException>(() => SolveToNamed(Shard.Whole, null, StopAtTwo, source.Token));
        RunMilp($"{Small} --shard 1/2 --out", Named).AssertSuccess();
        Assert.Contains("resuming: 3 instance", RunMilp($"{Small} --out", Named).Error, StringComparison.Ordinal);
        Assert.Equal(["run.json"], Entries);
    }

    [Fact]
    public void AnInstanceJoinsWhatAnotherCommandWroteMeanwhile()
    {
        SolveToNamed(Shard.Whole, 3, _ => RunMilp($"{Small} --out", Named).AssertSuccess(), default);
        ToolRun.Certify("check", Named).AssertSuccess();
    }

    [Fact]
    public void AShardSparesAnotherThatWasWrittenMeanwhile()
    {
        var refusal = Assert.Throws<RefusalException>(() => SolveToNamed(
            new Shard(1, 2), null, _ => RunMilp($"{Small} --shard 2/2 --out", Named).AssertSuccess(), default));
        Assert.Contains("it holds shard 2/2", refusal.Message, StringComparison.Ordinal);
        Assert.Contains("resuming: 4 instance", RunMilp($"{Small} --out", Named).Error, StringComparison.Ordinal);
    }

    [Fact]
    public void ACheckpointOfTheSecondFormatResumes()
    {
        var saved = CopyCheckpoint();
        Assert.Contains("resuming: 1 instance", InFolder($"{Small} --gap 0").Error, StringComparison.Ordinal);
        Assert.False(Directory.Exists(saved));
        ToolRun.Certify("check", folder.Root).AssertSuccess();
    }

    [Theory]
    [InlineData("instance-3.part", "(?s).*", "", "the file is empty", false)]
    [InlineData("instance-3.part", "of plan ", "of plan 0", "of another plan", false)]
    [InlineData("instance-3.part", "\"k\": 3", "\"k\": 2", "this is not instance k = 3", false)]
    [InlineData("instance-3.part", "dualBound\": \"0", "dualBound\": \"1", "the dual bound is above", false)]
    [InlineData("plan.part", "(?s)kind.*", "", "is it truncated", true)]
    [InlineData("plan.part", "\"peaks\": 4", "\"peaks\": 5", "not the run that the command names", true)]
    public void ADamagedPartIsDoneAgain(string file, string pattern, string replacement, string reason, bool resumes)
    {
        var path = Path.Combine(CopyCheckpoint(), file);
        File.WriteAllText(path, Regex.Replace(File.ReadAllText(path), pattern, replacement));
        var notes = InFolder($"{Small} --gap 0").Error;
        Assert.Matches($"note: .*{file}.*{reason}.* again", notes);
        Assert.Equal(resumes, notes.Contains("resuming: 1 instance", StringComparison.Ordinal));
        Assert.Equal([$"{Stem}-gap0.json"], Entries);
        ToolRun.Certify("check", folder.Root).AssertSuccess();
    }

    [Fact]
    public void AFalseInstanceInAShardIsDoneAgain()
    {
        InFolder($"{Small} --shard 1/2");
        var path = folder.PathOf($"{Stem}.1-of-2.json");
        File.WriteAllText(path, File.ReadAllText(path).Replace("\"k\": 3", "\"k\": 2", StringComparison.Ordinal));
        Assert.Matches("1-of-2.json.*done again\nresuming: 1 instance", InFolder(Small).Error);
        ToolRun.Certify("check", folder.Root).AssertSuccess();
    }

    private string CopyCheckpoint()
    {
        var saved = folder.PathOf($"{Stem}-gap0.json.7d7a76e024dd.checkpoint");
        foreach (var file in Directory.GetFiles(Repository.PathOf("tests/fixtures/checkpoint-v2")))
        {
            folder.Write(Path.Combine(saved, Path.GetFileName(file)), File.ReadAllBytes(file));
        }

        return saved;
    }

    private void SolveToNamed(Shard shard, int? only, Action<int> onInstance, CancellationToken token)
    {
        var family = new MilpFamily.Lower(Formulation.Paper, 4, 4, GaugeRule.Square);
        var run = new MilpRun(family, Backend.Scip, null, null);
        var settings = new RunSettings(Terminal.Silent, 1, shard, token);
        new InstanceRun<CheckedInstance>(settings, AttestedRun.ReadHeader, only, one => onInstance(one.Instance.K))
            .Solve(new AttestedRun(run, null), Named);
    }

    private ToolRun InFolder(string line) => RunMilp(line, "--out", folder.Root).AssertSuccess();
}
