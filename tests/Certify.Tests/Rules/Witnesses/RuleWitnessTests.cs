using System.Text.RegularExpressions;

namespace Erm.Tests.Rules.Witnesses;

public partial class RuleWitnessTests
{
    private static readonly Dictionary<string, (int Exit, string Words)> Expected = new()
    {
        ["v1-erm-3"] = (0, "VERDICT: proved α(ERM on 3 samples) ≤ 0.6579"),
        ["v1-discount"] = (0, "VERDICT: proved α(the rule with weights 1, 1.8 and discount 0.94) ≤ 0.6871"),
        ["v1-erm-2"] = (0, "VERDICT: proved α ≤ 0.6104"),
        ["v1-barely"] = (0, "VERDICT: proved α ≤ 0.610389007541809"),
        ["v1-mhr"] = (0, "VERDICT: proved α(MHR; the rule with weights 1 and discount 0.763) ≤ 0.64723"),
        ["v1-mhr-multipliers"] =
            (0, "VERDICT: proved α(MHR; the rule with weights 1, 1.3 and multipliers 0.6, 0.83) ≤ 0.7734"),
        ["v1-mhr-atom"] = (0, "VERDICT: proved α(MHR; the rule with weights 1 and factors 0.5 at chance 0.4, "
            + "1.001 at chance 0.6) ≤ 0.25"),
        ["v1-lottery"] = (0, "VERDICT: proved α(the rule with weights 1 and factors 0.942 at chance 0.866, "
            + "2.41 at chance 0.134) ≤ 0.7733"),
        ["mhr-barely-false"] = (1, "above the claim 0.6472205"),
        ["mhr-scaled-down"] = (1, "discount 0.763 is in [0.647220"),
        ["mhr-peak-inside-a-piece"] = (1, "discount 0.763 is in [0.667289"),
        ["mhr-not-concave"] = (1, "(prices[1]): the distribution is not in its class"),
        ["mhr-slope-rises"] = (1, "(prices[1]): the distribution is not in its class"),
        ["mhr-slope-falls"] = (1, "(prices[1]): the price falls"),
        ["mhr-no-prices"] = (1, "the prices must start at z = 0"),
        ["claim-of-the-other-class"] = (1, "is in [0.77321"),
        ["claim-without-multipliers"] = (1, "is in [0.77337"),
        ["mhr-with-curve"] = (2, "(curve): a revenue curve of straight pieces is regular, but in general not MHR"),
        ["mhr-with-both"] = (2, "(curve): a revenue curve of straight pieces"),
        ["mhr-no-slope"] = (2, "missing key \"slope\""),
        ["prices-without-class"] = (2, "(prices): only a witness of class \"mhr\" has this key"),
        ["regular-with-slope"] = (2, "(slope): only a witness of class \"mhr\" has this key"),
        ["unknown-class"] = (2, "(class): expected \"regular\" or \"mhr\""),
        ["discount-and-lottery"] = (2, "unknown key \"discount\""),
        ["chances-below-one"] = (2, "(rule.lottery): the chances sum to 0.634"),
        ["barely-false"] = (1, "above the claim 0.610389007541807"),
        ["claim-for-two-samples"] = (1, "the share of ERM on 3 samples is in [0.657875885, 0.657875886], above"),
        ["claim-without-discount"] = (1, "the share of the rule with weights 1, 2 and discount 0.95 is in"),
        ["not-concave"] = (1, "(curve[1]): the curve is not concave"),
        ["scaled-down"] = (1, "is in [0.657875885, 0.657875886], above the claim 0.5"),
        ["no-rule"] = (2, "missing key \"rule\""),
        ["rule-in-old-kind"] = (2, "unknown key \"rule\""),
        ["no-discount"] = (2, "(rule): missing key \"discount\""),
        ["unknown-part"] = (2, "unknown key \"markup\""),
        ["samples-disagree"] = (2, "(rule.weights): expected one weight for each sample, which is 3, but found 2"),
        ["falling-weights"] = (2, "(rule.weights): weight 3 is 2, but"),
        ["discount-above-one"] = (2, "(rule.discount): the discount is 1.5, but"),
        ["bare-weights"] = (2, "(rule.weights[0]): expected an exact number in quotes"),
        ["equal-to-claim"] = (3, "too close to call: the share of ERM on 1 sample agrees with the claim to 50 digits"),
        ["too-many-samples"] = (3, "(rule.samples): past the limit of 20 samples"),
    };

    public static TheoryData<string> Fixtures => RuleFixtures.Names("rule-witnesses", Expected.Keys);

    [Theory]
    [MemberData(nameof(Fixtures))]
    public void AFixtureGetsItsVerdictForItsReason(string name) =>
        RuleFixtures.AssertVerdict(PathOf(name), Expected[name]);

    // Only a coarse enclosure is as wide as this.
    [Theory]
    [InlineData("0.99", 0)]
    [InlineData("0.3", 1)]
    public void ALooseClaimOnALongCurveIsSettledByACoarseEnclosure(string claim, int exit)
    {
        using var folder = new TemporaryFolder();
        var curve = string.Join(' ', Enumerable.Range(0, 201).Select(i => $"{i}/200,{i * (200 - i)}"));
        var run = ToolRun.Certify("check", folder.Write("long.json", Written.Witness("3", claim, curve)));
        var ends = Shown().Match(run.Output + run.Error).Groups;
        Assert.Equal(exit, run.Exit);
        Assert.True(Written.Number(ends[2].Value) - Written.Number(ends[1].Value) > Written.Number(".01"));
    }

    [Fact]
    public void TheVerdictRestsOnEveryLemmaThatItsPagesName()
    {
        static IEnumerable<int> Numbers(string text) => Lemmas().Matches(text).SelectMany(match =>
            match.Groups["number"].Captures.Select(number => (int)Written.Number(number.Value)));
        string[] pages = ["docs/routes/rule-witnesses.md", "docs/routes/classes.md"];
        Assert.Equal(
            pages.SelectMany(page => Numbers(File.ReadAllText(Repository.PathOf(page)))).Distinct().Order(),
            Numbers(ToolRun.Certify("check", PathOf("v1-mhr")).AssertSuccess().Output).Distinct().Order());
    }

    internal static string PathOf(string name) => Repository.PathOf($"tests/fixtures/rule-witnesses/{name}.json");

    [GeneratedRegex(@"is in \[([0-9.]+), ([0-9.]+)\]")]
    private static partial Regex Shown();

    [GeneratedRegex(@"Lemmas?\s+(?<number>\d+)((,|\s+and)\s+(?<number>\d+))*")]
    private static partial Regex Lemmas();
}
