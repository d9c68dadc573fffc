using Erm.Certificates;
using Erm.Certify.Classes;
using Erm.Certify.Rules.Witnesses;
using Erm.Solve;
using Erm.Solve.Curves;
using Erm.Solve.Rules.Witnesses;
using FsCheck.Fluent;

namespace Erm.Tests.Rules.Witnesses;

public class WorstDistributionTests
{
    // The two integrate over different variables, and by different recurrences.
    [Fact]
    public void TheEstimateAgreesWithTheExactEnclosure() => Seeded.ForAll(
        SamplePrices.WithRules(5), sample => AssertAgreement(sample.Subject, sample.Prices), tests: 60);

    [Theory]
    [InlineData("mhr", "0,0 .4,1;.3")]
    [InlineData("regular", "0,1;0")]
    public void TheyAgreeOnManySamplesToo(string @class, string prices) => AssertAgreement(
        new Guarantee(Rule.ErmOn(12), Enum.Parse<DistributionClass>(@class, true)), SamplePrices.Of(prices));

    [Fact]
    public void EveryShapeHasTheOptimumOneAtItsPeakAndRoundsIntoItsClass() => Seeded.ForAll(
        (from @class in Gen.Elements(Enum.GetValues<DistributionClass>())
         from kinks in Gen.Choose(0, 5)
         from left in Gen.Choose(0, kinks)
         from numbers in Gen.Choose(-12, 12).Select(eighths => eighths * Math.PI / 8).ArrayOf(3 + (2 * kinks))
         select new PeakedShape(@class, numbers, left)).ToArbitrary(),
        shape =>
        {
            var (prices, sales) = (shape.Prices(), Math.Max(1e-8, 1 - shape.Peak));
            Assert.Equal(1, prices.Price(shape.Class.ZOf(sales)) * sales, 1e-6);
            Assert.Equal(1, prices.Optimum, 1e-6);
            var exact = PriceCurve.Create(prices.ToTable(7), (_, cause) => new ArgumentException(cause));
            Assert.Equal(1, Approximately.Double(exact.Optimum(shape.Class, 30).Low), 1e-5);
        });

    // The shares are those of a floating-point prototype, rounded up.
    [Theory]
    [InlineData("regular", "1,2,3;1,1,1;1:1", 0.64118, 0.3, 0.45)]
    [InlineData("regular", "1,2,3,4;1,1,1,1;1:1", 0.64936, 0, 0.001)]
    [InlineData("mhr", "1;.763;1:1", 0.647217, 0.54, 0.56)]
    [InlineData("mhr", "1,2;1,1;1:1", 0.652387, 0, 0.64)]
    public void TheSearchFindsTheWorstShareAndItsPeak(string word, string rule, double share, double from, double to)
    {
        var subject = SamplePrices.Guarantee(Enum.Parse<DistributionClass>(word, true), rule);
        var estimate = new FloatRule(subject.Rule);
        var found = new PriceSearch(subject.Class, estimate.Revenue).WorseAndWorse()
            .First(shape => estimate.Share(shape.Prices()) <= share);
        Assert.InRange(found.Peak, from, to);
    }

    [Fact]
    public void TheSearchAtAPeakReachesRevenueAtTheHighestPriceAndRepeatsItself()
    {
        var estimate = new FloatRule(Written.Rule("1,1.8;.94"));
        FloatPrices Search() => new PriceSearch(DistributionClass.Regular, estimate.Revenue).WorstAt(0.9);
        var prices = Search();
        Assert.InRange(estimate.Share(prices), 0.64, 0.644);
        Assert.Equal(1, prices.ToCurve().At(0.9), 1e-9);
        Assert.InRange(prices.Slope, 0.01, 0.1);
        Assert.Equal(prices.P, Search().P);
    }

    private static void AssertAgreement(Guarantee subject, SamplePrices prices) => Assert.Equal(
        Approximately.Double(RuleRevenue.Enclose(subject, prices.Curve, 8).Low),
        new FloatRule(subject.Rule).Share(FloatPrices.Of(subject.Class, prices.Table)),
        2e-7);
}
