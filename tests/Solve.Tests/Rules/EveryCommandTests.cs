using Erm.Solve.Commands;

namespace Erm.Tests.Rules;

/// <summary>What all the commands that take a rule have in common.</summary>
public sealed class EveryCommandTests : IDisposable
{
    private const string Rule = "--samples 1 --discount 0.06";

    private readonly TemporaryFolder folder = new();

    [Theory]
    [InlineData("check IN")]
    [InlineData("eval IN")]
    [InlineData("inspect IN")]
    [InlineData("lower --target 0.9 --out OUT.json")]
    [InlineData("upper --target 0.9 --out OUT.json")]
    [InlineData("bound --width 0 --out OUT")]
    [InlineData("report IN --out OUT.html --class mhr")]
    public void ItEchoesItsRuleOnceWhetherFlagsOrAFileNameIt(string line) => Assert.All([Rule, "--rule IN"], flags =>
    {
        var run = Run($"{line} {flags}");
        Assert.EndsWith(
            " distributions: Take 1 sample, and post 6% of its price (94% off).",
            Assert.Single(run.Error.Split('\n'), said => said.StartsWith("rule, over ", StringComparison.Ordinal)),
            StringComparison.Ordinal);
        Assert.DoesNotContain("rule, over ", run.Output, StringComparison.Ordinal);
    });

    [Fact]
    public void WhatTheSolverProvesOnMhrBoundsTheBestRuleThereAndNothingOnRegular()
    {
        const string Mhr = "--samples 1 --class mhr";
        Run($"lower {Mhr} --discount 0.763 --target 0.5 --threads 1 --out OUT/lower.json").AssertSuccess();
        Run("upper --rule OUT/lower.json --target 0.66 --threads 1 --out OUT/upper.json").AssertSuccess();
        Run($"check OUT --best {Mhr} --upper 0.99").AssertRefusal(1, "no certificate gives any upper bound");

        File.Copy(Repository.PathOf("tests/fixtures/ceilings/v1-mhr-1.json"), folder.PathOf("out/ceiling.json"));
        Assert.StartsWith(
            "VERDICT: proved 0.5 ≤ α*(MHR; 1 sample) ≤ ",
            Run($"check OUT --best {Mhr} --lower 0.5 --upper 0.99").AssertSuccess().Output.TrimEnd().Split('\n')[^1],
            StringComparison.Ordinal);
        Run("check OUT --rule OUT/upper.json --lower 0.5 --upper 0.66").AssertSuccess();
        Run("check OUT/ceiling.json --rule OUT/upper.json --upper 0.99").AssertRefusal(1, $"(--best {Mhr})");
        Assert.All(
            from subject in (string[])
                ["--rule OUT/upper.json --class regular", "--best --samples 1", "--best --class mhr"]
            from demand in (string[])["--lower 0", "--upper 1"]
            select $"check OUT {subject} {demand}",
            line => Run(line).AssertRefusal(1, "no certificate gives any", "--class mhr)"));
    }

    public void Dispose() => folder.Dispose();

    private ToolRun Run(string line)
    {
        var witness = folder.Write("in.json", Written.Witness("1;.06", "0.9", "0,0 1/2,1 1,0"));
        var words = Array.ConvertAll(
            line.Split(' '),
            word => word == "IN" ? witness : word.Replace("OUT", folder.PathOf("out"), StringComparison.Ordinal));
        return words[0] is "check" or "eval" or "inspect" ? ToolRun.Certify(words) : ToolRun.Of(SolveTool.Run, words);
    }
}
