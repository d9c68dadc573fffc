using Erm.Certify.Rules.Witnesses;
using Erm.Solve;
using Erm.Solve.Curves;
using Erm.Solve.Rules.Witnesses;

namespace Erm.Tests.Rules.Witnesses;

public class RuleCurveSearchTests
{
    // The two integrate over different variables, and by different recurrences.
    [Fact]
    public void TheEstimateAgreesWithTheExactEnclosure() => Seeded.ForAll(
        SampleCurve.With(AnyRule.UpTo(5)),
        sample =>
        {
            var (curve, rule) = sample;
            Assert.Equal(
                Approximately.Double(RuleRevenue.Enclose(rule, curve.Curve, 7).Low),
                new FloatRule(rule).Share(FloatCurve.Of(curve.Points)),
                2e-6);
        },
        tests: 40);

    [Theory]
    [InlineData("3", 0.64118, 0.3, 0.45)]
    [InlineData("4", 0.64936, 0, 0)]
    public void TheSearchFindsWhereTheWorstCurvePeaks(string text, double share, double from, double to)
    {
        var (rule, estimate) = (Written.Rule(text), new FloatRule(Written.Rule(text)));
        var curve = new RuleCurveSearch(rule).WorseAndWorse().First(curve => estimate.Share(curve) <= share);
        Assert.InRange(curve.Peak, from, to);
    }

    [Fact]
    public void TheSearchReachesRevenueAtTheHighestPriceAndRepeatsItself()
    {
        var rule = Written.Rule("1,1.8;.94");
        var curve = new RuleCurveSearch(rule).WorstThrough(0.9);
        Assert.InRange(new FloatRule(rule).Share(curve), 0.64, 0.644);
        Assert.InRange(curve.R[^1] / curve.R.Max(), 0.01, 0.1);
        Assert.Equal(curve.R, new RuleCurveSearch(rule).WorstThrough(0.9).R);
    }
}
