using Erm.Solve.Commands;

namespace Erm.Tests.Design;

public sealed class BestCommandTests : IDisposable
{
    private const string OneMhrSample = "--samples 1 --class mhr --width .1";

    private readonly TemporaryFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void ItProvesAnIntervalOfItsWidthAndResumesWithoutRedoingAnyOfIt()
    {
        var lines = Solve(OneMhrSample).AssertSuccess().Output.TrimEnd().Split('\n');
        Assert.Matches(@"^The rule: .*post 7\d% of its price", lines[^5]);
        Assert.Matches(@"^0\.54(\d+) ≤ α\*\(MHR; 1 sample\) ≤ 0\.64\1$", lines[^3]);
        Assert.EndsWith($"VERDICT: proved {lines[^3]}\n", Paste(lines[^1]).Output, StringComparison.Ordinal);

        var again = Solve($"{OneMhrSample} --json").AssertSuccess();
        Assert.Contains("resuming: the rule is in", again.Error, StringComparison.Ordinal);
        Assert.Equal(3, again.Error.Split('\n').Count(line => line.StartsWith("Kept ", StringComparison.Ordinal)));
        Assert.Equal(lines[^3], $"{again.Json["lower"]} ≤ α*(MHR; 1 sample) ≤ {again.Json["upper"]}");
        Assert.Equal(lines[^5], $"The rule: {again.Json["sentence"]}");

        // Damage to the plan or to the ceiling costs only the work of making it again.
        var (plan, ceiling) = (Directory.GetFiles(folder.Root, "*.plan").Single(), $"{again.Json["files"]!["upper"]}");
        foreach (var (path, remedy) in new[] { (plan, "the rule is designed again"), (ceiling, "it is proved again") })
        {
            var whole = File.ReadAllText(path);
            File.WriteAllText(path, whole[..20]);
            Assert.Contains(remedy, Solve(OneMhrSample).AssertSuccess().Error, StringComparison.Ordinal);
            Assert.Equal(whole, File.ReadAllText(path));
        }
    }

    [Fact]
    public void ThreeSamplesGetNoCeilingAndTheWitnessIsNotPassedOffAsOne()
    {
        Plan("mhr-3-width-0.5", "1,2,3;.75");
        var run = Solve("--samples 3 --class mhr --width .5").AssertSuccess();
        Assert.Contains("There is no ceiling for more than 2 samples", run.Output, StringComparison.Ordinal);
        var json = Solve("--samples 3 --class mhr --width .5 --json").AssertSuccess().Json;
        Assert.Null(json["upper"]);
        Assert.True(Written.Number($"{json["witness"]}") - Written.Number($"{json["lower"]}") == Written.Number(".5"));
        Assert.EndsWith(
            $"α*(MHR; 3 samples) ≥ {json["lower"]}\n", Paste($"{json["check"]}").Output, StringComparison.Ordinal);
    }

    [Fact]
    public void AWidthThatTheRuleCannotMeetIsToldWhatItCan()
    {
        Plan("mhr-1-width-0.05", "1;1");
        var run = Solve("--samples 1 --class mhr --width .05 --json");
        run.AssertRefusal(3, "--width 0.05: not reached: the best rule found guarantees at most 0.5");
        Assert.Null(run.Json["lower"]);
    }

    [Theory]
    [InlineData("--width 0", 2, "the width must be above 0")]
    [InlineData("--width .1 --samples 7", 3, "past the limit of 6 samples")]
    public void ABadRequestIsRefusedBeforeAnyWork(string flags, int exit, string reason)
    {
        Solve(flags).AssertRefusal(exit, reason);
        Assert.Empty(Directory.GetFiles(folder.Root));
    }

    private static ToolRun Paste(string command) =>
        ToolRun.Certify(command.Trim().Split(' ')[1..]).AssertSuccess();

    private void Plan(string name, string rule) => folder.Write(
        $"best-{name}.plan", $"{{\"rule\":{Erm.Output.RuleText.Json(Written.Rule(rule))},\"ceiling\":null}}");

    private ToolRun Solve(string flags) =>
        ToolRun.Of(SolveTool.Run, ["best", .. flags.Split(' '), "--out", folder.Root]);
}
