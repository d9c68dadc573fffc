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

    private ToolRun Solve(string command) => ToolRun.Of(SolveTool.Run, [.. command.Split(' '), "--out", Out]);

    private ToolRun Check(string flags) => ToolRun.Certify(["check", Out, .. flags.Split(' ')]);
}
