using Erm.Certificates;
using Erm.CommandLine;
using Erm.Output;

namespace Erm.Tests;

/// <summary>From flags to a rule, and from the rule back to words.</summary>
public sealed class RuleWordsTests : IDisposable
{
    private static readonly string Witness = FixtureTests.PathOf("accepted", "v1-witness.json");

    private readonly TemporaryFolder folder = new();

    [Theory]
    [InlineData("--samples 1", "Take 1 sample, and post its price.")]
    [InlineData("--multipliers .763", "Take 1 sample, and post 76.3% of its price (23.7% off).")]
    [InlineData("--samples 1 --lottery 1.2:1", "Take 1 sample, and post 1.2 times its price (20% more).")]
    [InlineData("--samples 1 --discount 2/3", "Take 1 sample, and post 2/3 of its price (1/3 off).")]
    [InlineData(
        "--samples 1 --lottery 2.4:.11,.96:.89",
        "Take 1 sample, and start from its price; then draw lots, and post 96% of that (4% off) with chance 0.89, "
        + "or 2.4 times that (140% more) with chance 0.11.")]
    [InlineData(
        "--discount 0.06",
        "Of 2 samples, if the higher is more than 2 times the lower, post 6% of the higher (94% off), "
        + "and otherwise post 6% of the lower (94% off).")]
    [InlineData(
        "--weights 10,13 --multipliers .6,.83",
        "Of 2 samples, if the higher is more than 1.3 times the lower, post 60% of the higher (40% off), "
        + "and otherwise post 83% of the lower (17% off).")]
    [InlineData(
        "--multipliers .5,1 --lottery 1:1/3,2:2/3",
        "Of 2 samples, if the higher is more than 2 times the lower, start from 50% of the higher (50% off), "
        + "and otherwise start from the lower; then draw lots, and post that with chance 1/3, "
        + "or 2 times that (100% more) with chance 2/3.")]
    [InlineData("--weights 0,0,0,1,0", "Of 5 samples, post the 4th highest.")]
    [InlineData(
        "--weights 0,2,3",
        "Of 3 samples, if the 2nd highest is more than 1.5 times the lowest, post the 2nd highest, "
        + "and otherwise post the lowest.")]
    [InlineData(
        "--samples 10 --discount .9",
        "Of 10 samples, score each at its price times the number of samples that are at least as high; "
        + "take the sample with the best score, and post 90% of its price (10% off).")]
    [InlineData(
        "--weights 1,1.65,2.35 --multipliers .48,.79,1",
        "Of 3 samples, score the highest at 1 times its price, the 2nd highest at 1.65 times its price, and the lowest "
        + "at 2.35 times its price; take the sample with the best score, and post 48% of its price (52% off) if it is "
        + "the highest, 79% of its price (21% off) if it is the 2nd highest, or its price if it is the lowest.")]
    public void ARuleIsEchoedInWordsAndItsFlagsNameItAgain(string flags, string sentence)
    {
        var run = Check(flags.Split(' ')).AssertSuccess();
        Assert.StartsWith($"rule, over regular distributions: {sentence}\n", run.Error, StringComparison.Ordinal);
        Assert.Equal(Asked(flags), Asked(RuleFlags.Naming(Asked(flags))));
    }

    [Theory]
    [InlineData("--discount|94%", "write --discount 0.94 to post 94% of the price, or --discount 0.06 to take 94% off")]
    [InlineData("--discount|6|%", "write --discount 0.06 to post 6% of the price, or --discount 0.94 to take 6% off")]
    [InlineData("--discount|94", "write --discount 0.94 to post 94% of the price")]
    [InlineData("--discount|0,94", "write --discount 0.94 to post 94% of the price")]
    [InlineData("--discount|1.2", "to post more than the price, write --lottery 1.2:1")]
    [InlineData("--weights|1,|1.8", "--weights: a space splits \"1, 1.8\"; did you mean --weights 1,1.8?")]
    [InlineData("--weights=1,|2,|3", "did you mean --weights 1,2,3?")]
    [InlineData("--weights|1|1.8", "did you mean --weights 1,1.8?")]
    [InlineData("--weights|1|,|1.8", "did you mean --weights 1,1.8?")]
    [InlineData("--weights|1,|1,8", "did you mean --weights 1,1.8?")]
    [InlineData("--weights|[1,|1.8]", "did you mean --weights 1,1.8?")]
    [InlineData("--weights|1;1,8", "did you mean --weights 1,1.8?")]
    [InlineData("--weights|1 1.8", "did you mean --weights 1,1.8?")]
    [InlineData("--weights|1,1,8", "did you mean --weights 1,1.8?")]
    [InlineData("--weights|2,|1", "a space splits \"2, 1\"; a value must be one word")]
    [InlineData("--multipliers|0,763", "did you mean --multipliers 0.763?")]
    [InlineData("--multipliers|0,6,0,83", "did you mean --multipliers 0.6,0.83?")]
    [InlineData("--multipliers|0,6;0,83", "did you mean --multipliers 0.6,0.83?")]
    [InlineData("--multipliers|60%,|83%", "did you mean --multipliers 0.6,0.83?")]
    [InlineData("--lottery|0.96:89%,2.4:11%", "did you mean --lottery 0.96:0.89,2.4:0.11?")]
    [InlineData("--lottery|0.96:0.89,|2.4:0.11", "did you mean --lottery 0.96:0.89,2.4:0.11?")]
    [InlineData("--lottery|0.96:|0.89|2.4:|0.11", "did you mean --lottery 0.96:0.89,2.4:0.11?")]
    [InlineData("--lottery|0,96:0,89;2,4:0,11", "did you mean --lottery 0.96:0.89,2.4:0.11?")]
    [InlineData("--lottery|0,96:0,89,2,4:0,11", "did you mean --lottery 0.96:0.89,2.4:0.11?")]
    [InlineData("--upper|61.1%", "did you mean --upper 0.611?")]
    [InlineData("--lower|0,5", "did you mean --lower 0.5?")]
    public void AnotherSpellingIsRefusedWithTheOneThatWorks(string words, string advice) =>
        Check(words.Split('|')).AssertRefusal(2, advice);

    [Theory]
    [InlineData("--multipliers 0.6,0", 2, "--multipliers: multiplier 2 is 0, but must be above 0")]
    [InlineData("--multipliers=-1", 2, "multiplier 1 is -1, but must be above 0")]
    [InlineData("--weights 1,2 --multipliers .5", 2, "one multiplier for each sample, which is 2, but found 1")]
    [InlineData("--samples 3 --multipliers .5,.6", 2, "one multiplier for each sample, which is 3, but found 2")]
    [InlineData("--lottery 1:.5,2:.4", 2, "--lottery: the chances sum to 0.9, but must sum to exactly 1")]
    [InlineData("--lottery 1:1.5,2:-.5", 2, "chance 2 is -0.5, but must be above 0")]
    [InlineData("--lottery 0:1", 2, "factor 1 is 0, but must be above 0")]
    [InlineData("--lottery .96", 2, "expected factor:chance")]
    [InlineData("--lottery 1:1 --discount .9", 2, "give either it or --lottery")]
    [InlineData("--class convex", 2, "--class: expected regular or mhr")]
    [InlineData("--best --discount .9", 2, "--discount: --best is about all rules at once")]
    [InlineData("--best --samples 21", 3, "--samples: past the limit of 20 samples")]
    [InlineData("--multipliers 1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1", 3, "--multipliers: past the limit of 20")]
    public void ASenselessRuleIsRefusedWithItsCause(string flags, int exit, string cause) =>
        Check(flags.Split(' ')).AssertRefusal(exit, cause);

    [Fact]
    public void AListInQuotesMayHaveSpaces() =>
        Assert.Equal(Check("--weights", "1,1.8"), Check("--weights", "1, 1.8").AssertSuccess());

    [Theory]
    [InlineData("accepted/v1-witness.json", "2")]
    [InlineData("accepted/v1-tree.json", "2")]
    [InlineData("milp/tight.json", "2")]
    [InlineData("duals/accepted/tight.json", "2")]
    [InlineData("rule-trees/v1-erm-3.json", "3")]
    [InlineData("rule-witnesses/v1-discount.json", "1,1.8;.94")]
    public void AReleasedKindStatesItsRuleAndTheRegularClass(string fixture, string rule) =>
        Assert.Equal(Written.Regular(rule), Asked("--rule", Repository.PathOf($"tests/fixtures/{fixture}")));

    [Fact]
    public void AFileGivesItsClassUnlessOneIsNamedAndNoOtherPartMayBe()
    {
        var stated = Asked("--multipliers .6,.83 --lottery 1:.5,2:.5 --class mhr");
        var text = CertificateText.Compose("rule-tree", 0, json => json.GuaranteeMembers(stated));
        var path = folder.Write("a.json", text);
        Assert.Equal(stated, Asked("--rule", path));
        Assert.Equal(stated with { Class = DistributionClass.Regular }, Asked("--rule", path, "--class", "regular"));
        Assert.StartsWith("rule, over MHR distributions: ", Check("--rule", path).Error, StringComparison.Ordinal);
        Check("--rule", path, "--samples", "2").AssertRefusal(2, "gives the whole rule", RuleFlags.Naming(stated));
    }

    [Theory]
    [InlineData("""ceiling","class":"mhr","samples":1""", "it states no rule: it is a ceiling")]
    [InlineData("rule-tree\"", "missing key \"rule\"")]
    [InlineData("poem\"", "unknown kind")]
    public void AFileThatStatesNoRuleIsRefused(string rest, string cause) =>
        Check("--rule", folder.Write("a.json", $$"""{"format":"erm-certificate/1","claim":"1","kind":"{{rest}}}"""))
            .AssertRefusal(2, "a.json", cause);

    public void Dispose() => folder.Dispose();

    private static ToolRun Check(params string[] flags) => ToolRun.Certify(["check", Witness, .. flags]);

    private static Guarantee Asked(string flags) => Asked(flags.Split(' '));

    private static Guarantee Asked(params string[] flags)
    {
        var json = System.Text.Encoding.UTF8.GetBytes(Check([.. flags, "--json"]).AssertSuccess().Output);
        var members = JsonSource.Parse("output", json).Members();
        return members.Optional("rule") is null ? Subject.Alpha : Guarantee.Read(members);
    }
}
