using Erm.Certify.Rules;
using Erm.Solve;
using Erm.Solve.Curves;
using Erm.Solve.Rules;

namespace Erm.Tests.Rules;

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
    [InlineData("3", 0.64117, 0.3, 0.45, false)]
    [InlineData("4", 0.64936, 0, 0, false)]
    [InlineData("1,1.8;.94", 0.64395, 0.9, 0.93, true)]
    public void TheSearchReachesCurvesOfEveryShape(string text, double share, double from, double to, bool endsAboveZero)
    {
        var (rule, estimate) = (Written.Rule(text), new FloatRule(Written.Rule(text)));
        var curve = new RuleCurveSearch(rule).WorseAndWorse().First(curve => estimate.Share(curve) <= share);
        Assert.InRange(curve.Peak, from, to);
        Assert.Equal(endsAboveZero, curve.R[^1] > 0.01 * curve.R.Max());
    }

    [Fact]
    public void TheSearchRepeatsItself()
    {
        double[] Found() => new RuleCurveSearch(Written.Rule("1,0;.77")).WorstThrough(0.5).R;
        Assert.Equal(Found(), Found());
    }
}
