using Erm.Certificates;
using Erm.Certificates.Milp;
using Erm.Certificates.Programs;
using Erm.Certify.Milp;
using Erm.Output;
using Erm.Solve.Milp;
using Erm.Solve.Runs;
using Google.OrTools.ModelBuilder;
using static Erm.Tests.Milp.MilpRunner;

namespace Erm.Tests.Milp;

public sealed class RunTests : IDisposable
{
    private const string Small = "lower --n 4 --peaks 5";

    private readonly TemporaryFolder folder = new();

    private string Out => folder.PathOf("run.json");

    private string Checkpoint => Out + ".checkpoint";

    public void Dispose() => folder.Dispose();

    [Fact]
    public void ShardsMergeToTheBoundOfTheWholeRun()
    {
        RunMilp(Small, "--out", Out).AssertSuccess();
        var shards = folder.PathOf("shards");
        for (var index = 1; index <= 6; index++)
        {
            var solved = RunMilp(Small, "--shard", $"{index}/6", "--out", shards, "--json").JsonLines();
            Assert.Equal(index <= 5 ? 1 : 0, solved.Count);
            Assert.Equal(index >= 5 ? 0 : 1, ToolRun.Certify("check", shards).Exit);
        }

        Assert.Equal(Attested(Out), Attested(shards));
        Assert.Contains(
            "resuming: 5 instance", RunMilp(Small, "--out", shards).AssertSuccess().Error, StringComparison.Ordinal);
        Assert.Equal(Attested(Out), Attested(Path.Combine(shards, "lower-paper-square-n4-N5.json")));
        Assert.Single(Directory.GetFileSystemEntries(shards));
    }

    [Fact]
    public void OneShardDoesNotOverwriteAnother()
    {
        RunMilp(Small, "--shard", "1/2", "--out", Out).AssertSuccess();
        RunMilp(Small, "--shard", "2/2", "--out", Out).AssertRefusal(2, "it holds shard 1/2 of this run");
        Assert.Equal(1, Read(Out).Shard);
        Assert.Equal([Out], Directory.GetFileSystemEntries(folder.Root));
    }

    [Fact]
    public void ASingleInstanceIsNoCover()
    {
        var run = RunMilp(Small, "--k", "1", "--out", Out).AssertSuccess();
        Assert.Contains("alone gives no lower bound", run.Output, StringComparison.Ordinal);
        ToolRun.Certify("check", Out).AssertRefusal(1, "(instance k = 2): the cover has a gap");
    }

    [Fact]
    public void TheScheduleOfGapsIsThePapers()
    {
        RunMilp("lower --n 4 --peaks 20 --out", Out).AssertSuccess();
        var gaps = Read(Out).Instances.Select(instance => ExactText.Format(instance.Solver.Gap));
        Assert.Equal(["0.01", "0.01", "0.002"], gaps.Take(3));
    }

    [Fact]
    public void AnInterruptedRunKeepsWhatItFinishedAndResumes()
    {
        var family = new MilpFamily.Lower(Formulation.Paper, 4, 5, GaugeRule.Square);
        var run = new MilpRun(family, Backend.Scip, null, null);
        using (var source = new CancellationTokenSource())
        {
            var settings = new RunSettings(Terminal.Silent, 1, Shard.Whole, source.Token);
            var stopped =
                new InstanceRun<CheckedInstance>(settings, AttestedRun.ReadHeader, null, _ => source.Cancel());
            var refusal = Assert.Throws<RefusalException>(() => stopped.Solve(new AttestedRun(run, null), Out));
            Assert.Equal(ExitCode.Unfinished, refusal.Code);
            Assert.Contains("run the same command to resume", refusal.Message, StringComparison.Ordinal);
        }

        Assert.False(File.Exists(Out));
        Assert.Contains(
            "resuming: 1 instance", RunMilp(Small, "--out", Out).AssertSuccess().Error, StringComparison.Ordinal);
        ToolRun.Certify("check", Out).AssertSuccess();

        // Solving again would change the recorded seconds.
        var first = File.ReadAllText(Out);
        Assert.Contains(
            "resuming: 5 instance", RunMilp(Small, "--out", Out).AssertSuccess().Error, StringComparison.Ordinal);
        Assert.Equal(first, File.ReadAllText(Out));
    }

    // The fixture was written by the first release, and a kill tore its last line.
    [Fact]
    public void AReleasedCheckpointResumesWithItsOwnTree()
    {
        File.Copy(FixturePath("tree.checkpoint.jsonl"), Checkpoint);
        var run = RunMilp("lower --formulation tight --target 0.5 --out", Out).AssertSuccess();
        Assert.Contains("resuming: 36 instance", run.Error, StringComparison.Ordinal);
        var (resumed, original) = (Read(Out), Read(FixturePath("tree.json")));
        Assert.Equal(original.Run.Identity, resumed.Run.Identity);
        Assert.Equal(
            original.Instances.Take(36).Select(one => one.Solver),
            resumed.Instances.Take(36).Select(one => one.Solver));
        Assert.Equal("0.5", Attested(Out));
        Assert.Equal([Out], Directory.GetFileSystemEntries(folder.Root));
    }

    [Fact]
    public void AReleasedCheckpointOfAnotherRunIsLeftAlone()
    {
        File.Copy(FixturePath("tree.checkpoint.jsonl"), Checkpoint);
        Assert.DoesNotContain("resuming", RunMilp(Small, "--out", Out).AssertSuccess().Error, StringComparison.Ordinal);
        Assert.Equal(File.ReadAllBytes(FixturePath("tree.checkpoint.jsonl")), File.ReadAllBytes(Checkpoint));
    }

    [Theory]
    [InlineData("\"k\":7,", "\"k\":7", "(entry 8)")]
    [InlineData("\"k\":7,", "\"k\":70,", "(instance k = 70): the run has no such instance")]
    [InlineData("\"k\":7,", "\"k\":39,", "(instance k = 39): the peak interval must be")]
    public void ADamagedLineOfAReleasedCheckpointIsDoneAgain(string from, string to, string reason)
    {
        var text = File.ReadAllText(FixturePath("tree.checkpoint.jsonl"));
        File.WriteAllText(Checkpoint, text.Replace(from, to, StringComparison.Ordinal));
        var notes = RunMilp("lower --formulation tight --target 0.5 --out", Out).AssertSuccess().Error;
        Assert.All<string>([reason, "done again", "resuming: 35 instance"], part => Assert.Contains(part, notes));
        Assert.Equal("0.5", Attested(Out));
    }

    [Fact]
    public void AReleasedCheckpointWithADamagedHeadIsPassedOverAndKept()
    {
        File.WriteAllText(Checkpoint, File.ReadAllText(FixturePath("tree.checkpoint.jsonl"))[10..]);
        Assert.Matches(@"\(entry 1\).*this file is not used", RunMilp(Small, "--out", Out).AssertSuccess().Error);
        Assert.True(File.ReadLines(Checkpoint).Count() > 36);
    }

    [Theory]
    [InlineData("lower --formulation tight --target 0.45", "0.45")]
    [InlineData("lower --formulation tight --n 6 --peaks 10 --target 0.3", "0.3")]
    [InlineData("lower --n 4 --peaks 5 --target 1/5", "0.2")]
    public void ATargetThatIsReachedIsClaimed(string line, string claim)
    {
        var instances = RunMilp(line, "--out", Out, "--json").JsonLines();
        Assert.All(instances, instance => Assert.Equal("infeasible", (string?)instance["status"]));
        Assert.Equal(claim, Attested(Out));
    }

    [Theory]
    [InlineData("lower --formulation tight --target 0.612", "the target is false")]
    [InlineData("lower --n 6 --peaks 10 --target 0.362 --threads 1", "not established: instance k = 4")]
    [InlineData("lower --n 6 --peaks 10 --target 0.362 --k 4", "not established: instance k = 4")]
    public void ATargetThatIsMissedLeavesNoFile(string line, string reason)
    {
        RunMilp(line, "--out", Out).AssertRefusal(1, reason);
        Assert.Empty(Directory.GetFileSystemEntries(folder.Root));
    }

    [Theory]
    [InlineData("upper --n 6", "0.6104", "0.62")]
    [InlineData("upper --n 6 --polish", "0.6101", "0.6104")]
    public void TheUpperProgramsWorstCurveBecomesAProvedWitness(string line, string above, string atMost)
    {
        RunMilp(line, "--out", Out).AssertSuccess();
        var witness = folder.PathOf("run.witness.json");
        var check = ToolRun.Certify("check", witness, "--upper", atMost, "--json").AssertSuccess();
        Assert.Equal("proved", (string?)check.Json["verdict"]);
        ToolRun.Certify("check", witness, "--upper", above).AssertRefusal(1, "not established");
    }

    // The counts of binaries are the paper's: n choose 2, and n + 1 choose 2.
    [Theory]
    [InlineData("upper --preset paper --k 45", 80 * 79 / 2)]
    [InlineData("lower --preset paper --n 10 --k 500", 11 * 10 / 2)]
    public void AnInstanceExportsAsMps(string line, int binaries)
    {
        var path = folder.PathOf("instance.mps");
        RunMilp(line, "--mps", path).AssertSuccess();
        Assert.Equal(binaries, File.ReadLines(path).Count(row => row.StartsWith(" BV ", StringComparison.Ordinal)));
        Assert.Equal("ENDATA", File.ReadLines(path).Last());
    }

    // Coefficients rounded to six digits move the first of these optima to 0.626.
    [Theory]
    [InlineData("upper --n 6 --k 2")]
    [InlineData("lower --n 5 --peaks 20 --k 5")]
    [InlineData("lower --n 8 --peaks 20 --k 5 --formulation tight --target 0.5")]
    public void AnExportedInstanceHasTheSameOptimum(string line)
    {
        var path = folder.PathOf("instance.mps");
        RunMilp(line, "--mps", path).AssertSuccess();
        var (model, solver) = (new Model(), new Solver("scip"));
        Assert.True(model.ImportFromMpsString(File.ReadAllText(path)));
        Assert.Equal(SolveStatus.OPTIMAL, solver.Solve(model));
        var direct =
            RunMilp(line.Replace(" --target 0.5", "", StringComparison.Ordinal), "--gap", "0", "--json").JsonLines();
        Assert.Equal(direct.Single().Number("objective"), solver.ObjectiveValue, 1e-6);
        GC.KeepAlive(model);
    }

    [Theory]
    [InlineData("lower --n 8", 2, "--peaks: this option is needed")]
    [InlineData("lower --n 3 --peaks 5", 2, "--n: expected an integer from 4")]
    [InlineData("upper --n 4 --k 6", 2, "--k: expected an integer from 1 to 5")]
    [InlineData("upper --n 4 --gap 99.8", 2, "--gap: the gap must be")]
    [InlineData("lower --n 4 --peaks 5 --target 0.2 --solver cbc", 2, "only from scip")]
    [InlineData("upper --n 4 --solver highs", 2, "highs")]
    [InlineData("upper --n 4 --k 1 --shard 1/2", 2, "drop --k or --shard")]
    [InlineData("upper --n 4 --mps a.mps", 2, "name the instance with --k")]
    [InlineData("lower --formulation tight --target 59", 2, "between 0 and 1")]
    [InlineData("lower --formulation tight --target 0.61019", 3, "too close")]
    [InlineData("upper --n 201", 3, "past the limit of 200 strips")]
    [InlineData("lower --n 8 --peaks 100001", 3, "past the limit of 100000 peak intervals")]
    public void BadUsageIsRefused(string line, int exit, string reason) => RunMilp(line).AssertRefusal(exit, reason);

    private static string FixturePath(string name) => Repository.PathOf($"tests/fixtures/milp/{name}");

    private static MilpCertificate Read(string path) => MilpCertificate.Read(CertificateFile.Read(path));

    private static string? Attested(string path)
    {
        var verdict = ToolRun.Certify("check", path, "--json").AssertSuccess().Json;
        Assert.Equal("attested", (string?)verdict["verdict"]);
        return (string?)verdict["lower"];
    }
}
