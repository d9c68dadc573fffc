using Erm.Certificates;
using Erm.Output;
using Erm.Solve.Curves;
using Erm.Solve.Design;
using Erm.Solve.Rules.Witnesses;

namespace Erm.Tests.Design;

public class DesignTests
{
    [Fact]
    public void TheGameMixesTheChoicesThatHedgeEachOther() => Assert.Equal(
        [0.25, 0.75, 0],
        MatrixGame.BestChances([[0.9, 0.3, 0.4], [0, 0.6, 0.4]]),
        (left, right) => Math.Abs(left - right) < 1e-9);

    [Fact]
    public void ADraftSurvivesItsCoordinatesAndRoundsToARuleThatEarnsTheSame()
    {
        var draft = new Draft([1, 1.5, 2.25], [0.5, 0.75, 0.9], Markup: 2.5, Chance: 0.2);
        var rule = Draft.At(draft.Coordinates(Freedom.Lottery), 3, Freedom.Lottery).Rounded(2);
        Assert.Equal(
            "the rule with weights 1, 1.5, 2.25 and multipliers 0.5, 0.75, 0.9 "
                + "and factors 1 at chance 0.8, 2.5 at chance 0.2",
            $"{rule}");
        var prices = new FloatPrices(DistributionClass.Mhr, [0, 0.8], [0, 2.2], 1.25);
        Assert.Equal(draft.Estimate().Share(prices), new FloatRule(rule).Share(prices), 1e-12);
    }

    // No rule without a lottery guarantees more than 1/2 from one regular sample.
    [Fact]
    public void OneRegularSampleGetsALotteryThatBeatsAHalf()
    {
        var rule = new RuleDesigner(new(1, DistributionClass.Regular), 0.004, default).Design(Terminal.Silent);
        Assert.Equal(2, rule.Lottery.Count);
        var estimate = new FloatRule(rule);
        var worst = new PriceSearch(DistributionClass.Regular, estimate.Revenue).LocalWorst().First();
        Assert.InRange(estimate.Share(worst), 0.505, 0.5085);
    }
}
