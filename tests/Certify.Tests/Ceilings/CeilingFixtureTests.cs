using Erm.Tests.Rules;

namespace Erm.Tests.Ceilings;

public class CeilingFixtureTests
{
    private static readonly Dictionary<string, (int Exit, string Words)> Expected = new()
    {
        ["v1-mhr-1"] = (0, "VERDICT: proved α*(MHR; 1 sample) ≤ 0.648"),
        ["v1-regular-2"] = (0, "VERDICT: proved α*(regular; 2 samples) ≤ 0.67"),
        ["loose-claim-on-finest-lattice"] = (0, "VERDICT: proved α*(MHR; 2 samples) ≤ 0.8"),
        ["claim-of-one"] = (0, "VERDICT: proved α*(regular; 2 samples) ≤ 1"),
        ["barely-false"] = (1, "above the claim 0.6472"),
        ["lattice-too-coarse"] = (1, "at 16 steps, with a surcharge of"),
        ["one-multiple-for-all-ratios"] = (1, "shown only to be at most 0.78"),
        ["claim-for-one-sample"] = (1, "shown only to be at most 0.78"),
        ["claim-for-other-class"] = (1, "shown only to be at most 1.0"),
        ["best-price-is-infinite"] = (1, "shown only to be at most 1.0"),
        ["optimum-between-points"] = (1, "shown only to be at most 0.6799"),
        ["peak-above-lattice"] = (1, "shown only to be at most 1.0"),
        ["near-atom"] = (1, "shown only to be at most 1.0"),
        ["atom"] = (1, "(mixture[0].prices[1]): the price must rise strictly"),
        ["atom-in-second"] = (1, "(mixture[1].prices[1]): the price must rise strictly"),
        ["not-concave"] = (1, "(mixture[0].prices[1]): the distribution is not in its class"),
        ["late-start"] = (1, "the prices must start at z = 0"),
        ["chances-above-one"] = (1, "(mixture): the chances sum to 2, not to 1"),
        ["chances-below-one"] = (1, "(mixture): the chances sum to 0.999, not to 1"),
        ["negative-chance"] = (1, "(mixture[1].chance): it must be above 0"),
        ["zero-chance"] = (1, "(mixture[1].chance): it must be above 0"),
        ["empty-mixture"] = (1, "the chances sum to 0, not to 1"),
        ["no-class"] = (2, "missing key \"class\""),
        ["no-samples"] = (2, "(samples): expected an integer from 1"),
        ["too-few-steps"] = (2, "(steps): expected an integer from 4"),
        ["with-a-rule"] = (2, "unknown key \"rule\""),
        ["class-in-component"] = (2, "unknown key \"class\""),
        ["three-samples"] = (3, "(samples): past the limit of 2 samples for a ceiling"),
        ["too-many-steps"] = (3, "(steps): past the limit of 2048 steps"),
        ["too-many-distributions"] = (3, "(mixture): past the limit of 8 distributions"),
        ["long-number"] = (3, "(mixture[0]): past the limit of 40 digits"),
    };

    public static TheoryData<string> Fixtures => RuleFixtures.Names("ceilings", Expected.Keys);

    [Theory]
    [MemberData(nameof(Fixtures))]
    public void AFixtureGetsItsVerdictForItsReason(string name) =>
        RuleFixtures.AssertVerdict(PathOf(name), Expected[name]);

    [Fact]
    public void ALooseClaimStopsAtACoarseLattice() => Assert.Contains(
        " at 32 steps,",
        ToolRun.Certify("check", PathOf("loose-claim-on-finest-lattice")).Output,
        StringComparison.Ordinal);

    [Fact]
    public void TheVerdictIsTheSameOnAnyNumberOfThreads() => Assert.Equal(
        ToolRun.Certify("check", PathOf("v1-regular-2"), "--threads", "1").AssertSuccess().Output,
        ToolRun.Certify("check", PathOf("v1-regular-2"), "--threads", "3").Output);

    private static string PathOf(string name) => Repository.PathOf($"tests/fixtures/ceilings/{name}.json");
}
