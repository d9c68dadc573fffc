using System.Text.Json.Nodes;
using Erm.Certificates;
using Erm.Solve.Programs;
using Erm.Tests.Runs;
using static Erm.Tests.Milp.MilpRunner;

namespace Erm.Tests.Milp;

public sealed class SolverLimitTests : IDisposable
{
    private const string Small = "lower --n 4 --peaks 4";

    private readonly TemporaryFolder folder = new();

    private string Out => folder.PathOf("run.json");

    public void Dispose() => folder.Dispose();

    // To a gap of 0 this instance takes minutes. How far a second gets depends on the machine.
    [Fact]
    public void ATimeLimitEndsASolveWithATrueBoundOrWithNone()
    {
        var run = RunMilp("lower --n 24 --peaks 10 --k 6 --gap 0 --time-limit 1 --json --out", Out);
        if (run.Exit != 0)
        {
            run.AssertRefusal(3, "--time-limit: time ran out on 1 instance(s)");
            Assert.Empty(Directory.GetFileSystemEntries(folder.Root));
            return;
        }

        var line = Assert.Single(run.JsonLines());
        Assert.Equal("stopped", (string?)line["status"]);
        Assert.True(line.Number("corrected") < line.Number("bound") && line.Number("bound") < line.Number("objective"));
    }

    [Theory]
    [InlineData("--time-limit 5", "stopped")]
    [InlineData("--k 1", "stopped")]
    [InlineData("--time-limit 60", "solved")]
    [InlineData("--threads 1", "solved")]
    public void AnInstanceThatWasCutShortStaysUntilItMayTakeLonger(string flags, string status)
    {
        RunMilp($"{Small} --out", Out).AssertSuccess();
        var file = JsonNode.Parse(File.ReadAllText(Out))!;
        var second = file["instances"]![1]!;
        (second["status"], second["dualBound"], second["solver"]!["seconds"]) = ("stopped", "0.1", "5.002");
        File.WriteAllText(Out, file.ToJsonString());

        RunMilp($"{Small} {flags} --out", Out).AssertSuccess();
        Assert.Equal(status, (string?)JsonNode.Parse(File.ReadAllText(Out))!["instances"]![1]!["status"]);
        var lower = (string?)ToolRun.Certify("check", Out, "--json").AssertSuccess().Json["lower"];
        Assert.Equal(status == "stopped", lower == "0.09999");
    }

    [Fact]
    public void CbcSaysThatItMayOverrunATimeLimit() => Assert.Contains(
        "cbc ignores --time-limit",
        RunMilp($"{Small} --k 1 --solver cbc --time-limit 100").AssertSuccess().Error,
        StringComparison.Ordinal);

    // Only Linux enforces this limit.
    [Fact]
    public void AModelPastTheLimitOnTheAddressSpaceIsExitThree()
    {
        if (OperatingSystem.IsLinux())
        {
            Shell.Run(
                "ulimit -v 3500000; exec dotnet \"$1\" milp lower --n 70 --peaks 10 --k 6 --time-limit 1 --threads 1",
                typeof(SolverMemory).Assembly.Location).AssertRefusal(3, "out of memory");
        }
    }

    [Fact]
    public void AModelThatCannotFitIsRefusedWithItsNeed()
    {
        var refusal = Assert.Throws<RefusalException>(() => SolverMemory.Reserve(1L << 40, "instance k = 6", default));
        Assert.Equal(ExitCode.Unfinished, refusal.Code);
        Assert.Matches(@"^instance k = 6: out of memory: the solver needs about \d+ MB", refusal.Message);
    }
}
