namespace Erm.Tests.Rules.Witnesses;

public class RuleWitnessTests
{
    private static readonly Dictionary<string, (int Exit, string Words)> Expected = new()
    {
        ["v1-erm-3"] = (0, "VERDICT: proved α(ERM on 3 samples) ≤ 0.6579"),
        ["v1-discount"] = (0, "VERDICT: proved α(the rule with weights 1, 1.8 and discount 0.94) ≤ 0.6871"),
        ["v1-erm-2"] = (0, "VERDICT: proved α ≤ 0.6104"),
        ["v1-barely"] = (0, "VERDICT: proved α ≤ 0.610389007541809"),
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

    internal static string PathOf(string name) => Repository.PathOf($"tests/fixtures/rule-witnesses/{name}.json");
}
