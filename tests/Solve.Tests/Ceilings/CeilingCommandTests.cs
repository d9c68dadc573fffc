using Erm.Solve.Commands;

namespace Erm.Tests.Ceilings;

public sealed class CeilingCommandTests : IDisposable
{
    private readonly TemporaryFolder folder = new();

    private string Out => folder.PathOf("out.json");

    public void Dispose() => folder.Dispose();

    [Fact]
    public void ItWritesACeilingThatChecksAndIsTheSameOnAnyThreads()
    {
        var run = Solve("--samples 1 --class mhr --target .65 --threads 1").AssertSuccess();
        Assert.Contains("claims α*(MHR; 1 sample) ≤ 0.65", run.Output, StringComparison.Ordinal);
        ToolRun.Certify("check", Out, "--best", "--samples", "1", "--class", "mhr", "--upper", ".65").AssertSuccess();
        var first = File.ReadAllText(Out);
        Solve("--samples 1 --class mhr --target .65 --threads 3").AssertSuccess();
        Assert.Equal(first, File.ReadAllText(Out));

        Solve("--samples 1 --class mhr --target .7").AssertSuccess();
        Assert.Equal(first, File.ReadAllText($"{Out}.0.65.replaced"));
    }

    [Fact]
    public void ATargetOutOfReachIsToldHowCloseTheSearchCame()
    {
        Solve("--samples 1 --class mhr --target .6")
            .AssertRefusal(3, "--target 0.6: not reached", "gives α*(MHR; 1 sample) ≤ 0.6472");
        Assert.False(File.Exists(Out));
    }

    [Fact]
    public void ThreeSamplesHaveNoCeiling() =>
        Solve("--samples 3 --target .9").AssertRefusal(3, "--samples 3: past the limit of 2 samples for a ceiling");

    private ToolRun Solve(string flags) => ToolRun.Of(SolveTool.Run, ["ceiling", .. flags.Split(' '), "--out", Out]);
}
