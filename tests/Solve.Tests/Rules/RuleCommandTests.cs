using Erm.Solve.Commands;

namespace Erm.Tests.Rules;

public sealed class RuleCommandTests : IDisposable
{
    private readonly TemporaryFolder folder = new();

    private string Out => folder.PathOf("out.json");

    public void Dispose() => folder.Dispose();

    [Fact]
    public void UpperWritesAWitnessForItsRuleAlone()
    {
        var run = Solve("upper --weights 2,0 --discount .77 --target .63").AssertSuccess();
        Assert.Contains("α(the rule with weights 1, 0 and discount 0.77) ≤ 0.63", run.Output, StringComparison.Ordinal);
        Check("--weights 1,0 --discount .77 --upper .63").AssertSuccess();
        Check("--upper .63").AssertRefusal(1, "not established for ERM on two samples");
    }

    [Fact]
    public void ACertificateForAnotherRuleIsKeptAndNeverCalledStronger()
    {
        var other = Written.Witness("1", "0.5", "0,0 1,1");
        File.WriteAllText(Out, other);
        var run = Solve("upper --samples 3 --target .7").AssertSuccess();
        Assert.Contains("that is about another rule, so it is kept as", run.Error, StringComparison.Ordinal);
        Assert.Equal(other, File.ReadAllText($"{Out}.0.5.replaced"));
    }

    // One sample guarantees exactly 1/2.
    [Fact]
    public void BoundProvesAnIntervalOfItsWidthForItsRuleAlone()
    {
        var run = Bound("--samples 1 --width .2").AssertSuccess();
        Assert.EndsWith("\n0.3001 ≤ α(ERM on 1 sample) ≤ 0.5001\n", run.Output, StringComparison.Ordinal);
        ToolRun.Certify("check", folder.Root, "--samples", "1", "--lower", ".3", "--upper", ".51").AssertSuccess();
        ToolRun.Certify("check", folder.Root, "--lower", ".3").AssertRefusal(1, "not established for ERM on two");

        var tree = folder.PathOf("erm-1-lower-0.3001.json");
        Assert.Contains("reach 0.3001 for ERM on 1 sample.", Inspect(tree).AssertSuccess().Output);
        Inspect(tree, "--weights", "7").AssertSuccess();
        Inspect(tree, "--samples", "2").AssertRefusal(1, "it is about ERM on 1 sample, not ERM on 2 samples");
        Inspect(Repository.PathOf("tests/fixtures/accepted/v1-tree.json"), "--samples", "1")
            .AssertRefusal(1, "it is about ERM on 2 samples, not ERM on 1 sample");

        Assert.Contains("\n0 ≤ α(ERM on 1 sample)", Bound("--samples 1 --width 2").AssertSuccess().Output);
        Assert.True(File.Exists(tree));
    }

    [Theory]
    [InlineData("--width 0", 2, "--width 0: the width must be above 0")]
    [InlineData("--width .03 --discount 2", 2, "--discount: the discount is 2")]
    [InlineData("--width .03 --samples 7", 3, "--samples 7: past the limit of 6 samples")]
    [InlineData("--width 1e-7 --samples 1", 3, "too close to call")]
    public void BoundRefusesWhatItCannotDoAndWritesNothing(string flags, int exit, string cause)
    {
        Bound(flags).AssertRefusal(exit, cause);
        Assert.Empty(Directory.GetFileSystemEntries(folder.Root));
    }

    [Theory]
    [InlineData("lower --samples 1 --target .55", "the target is false, since α(ERM on 1 sample) ≤ 0.5")]
    [InlineData("upper --samples 1 --target .1", "the envelope search reaches α(ERM on 1 sample) ≥ 0.100001")]
    public void AFalseTargetIsRefutedForItsOwnRule(string command, string cause)
    {
        Solve(command).AssertRefusal(1, cause);
        Assert.False(File.Exists(Out));
    }

    [Fact]
    public void ACheckpointServesOnlyItsOwnRule()
    {
        const string Run = "lower --target 0 --weights 1 --discount";
        Solve($"{Run} 1 --shard 1/2").AssertSuccess();
        var saved = Directory.GetDirectories(folder.Root).Single();
        Assert.DoesNotContain("resuming", Solve($"{Run} .9 --shard 1/2").AssertSuccess().Error);

        var other = Directory.GetDirectories(folder.Root).Single(path => path != saved);
        Directory.Delete(other, recursive: true);
        Directory.Move(saved, other);
        var notes = Solve($"{Run} .9").AssertSuccess().Error;
        Assert.Contains("(command)", notes);
        Assert.DoesNotContain("resuming", notes);
    }

    [Fact]
    public void TheGeneralRouteBoundsThePlainAlphaToo()
    {
        Solve("lower --general --target .2").AssertSuccess();
        Assert.Contains("\"rule-tree\"", File.ReadAllText(Out));
        Assert.Contains("VERDICT: proved α ≥ 0.2\n", Check("--lower .2").AssertSuccess().Output);
    }

    private static ToolRun Inspect(string file, params string[] rule) =>
        ToolRun.Certify(["inspect", file, "--leaf", "0", .. rule]);

    private ToolRun Bound(string flags) =>
        ToolRun.Of(SolveTool.Run, ["bound", .. flags.Split(' '), "--out", folder.Root]);

    private ToolRun Solve(string command) => ToolRun.Of(SolveTool.Run, [.. command.Split(' '), "--out", Out]);

    private ToolRun Check(string flags) => ToolRun.Certify(["check", Out, .. flags.Split(' ')]);
}
