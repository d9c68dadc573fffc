namespace Erm.Tests.Rules.Witnesses;

public class WitnessEvalTests
{
    // The same points mean another distribution in each class, and the file says which.
    [Theory]
    [InlineData("v1-mhr", "--class mhr", "mhr", "0.7733", "is a witness for")]
    [InlineData("v1-mhr", "--class regular", "mhr", "0.7733", "it is read as MHR")]
    [InlineData("v1-mhr-multipliers", "--digits 4", "mhr", "0.7733", "it is read as MHR")]
    [InlineData("v1-lottery", "--class regular", "regular", "0.8536", "--lottery 0.942:0.866,2.41:0.134 gives its own")]
    public void AWitnessIsReadInItsOwnClass(string file, string flags, string @class, string low, string notice)
    {
        var rule = "--weights 1,1.3 --multipliers .6,.83 --json";
        var run = ToolRun.Certify(["eval", RuleWitnessTests.PathOf(file), .. $"{rule} {flags}".Split(' ')]);
        Assert.Equal(@class, (string?)run.Json["class"]);
        Assert.StartsWith(low, (string?)run.Json["low"], StringComparison.Ordinal);
        Assert.Contains(notice, run.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void AnMhrWitnessGivesItsOwnShareOrErms()
    {
        var path = RuleWitnessTests.PathOf("v1-mhr");
        var own = ToolRun.Certify("eval", path, "--rule", path, "--digits", "5").AssertSuccess();
        Assert.Equal(
            "0.64722 ≤ revenue of the rule with weights 1 and discount 0.763 on an MHR curve "
            + "/ optimal revenue ≤ 0.64723",
            own.Output.TrimEnd());
        Assert.DoesNotContain("notice", own.Error, StringComparison.Ordinal);
        Assert.Equal(
            "0.68891 ≤ ERM revenue on an MHR curve / optimal revenue ≤ 0.68892",
            ToolRun.Certify("eval", path, "--digits", "5").AssertSuccess().Output.TrimEnd());
        ToolRun.Certify("eval", path, "--digits", "51").AssertRefusal(3, "past the limit of 50 digits");
    }

    [Fact]
    public void NothingOutsideTheClassIsTakenForMhr()
    {
        using var folder = new TemporaryFolder();
        var table = folder.Write("curve.csv", "0,0\n1,1");
        ToolRun.Certify("eval", table, "--class", "mhr").AssertRefusal(2, "curve.csv", "in general not MHR");
        Assert.All(["v1-erm-3", "mhr-with-curve"], file =>
            ToolRun.Certify("eval", RuleWitnessTests.PathOf(file), "--class", "mhr").AssertRefusal(2, "not MHR"));
        ToolRun.Certify("eval", RuleWitnessTests.PathOf("mhr-not-concave"), "--class", "mhr")
            .AssertRefusal(2, "(prices[1]): the distribution is not in its class");
        Assert.Equal("regular", (string?)ToolRun.Certify("eval", table, "--json").Json["class"]);
    }
}
