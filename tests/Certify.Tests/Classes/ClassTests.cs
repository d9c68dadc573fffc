using Erm.Certificates;
using Erm.Certify.Classes;
using Erm.Certify.Curves;
using FsCheck;
using FsCheck.Fluent;
using Rationals;

namespace Erm.Tests.Classes;

/// <summary>Lemma 35 (classes).</summary>
public class ClassTests
{
    private static readonly Arbitrary<(SamplePrices Prices, Rational[] Points)> WithPoints = (
        from prices in SamplePrices.Any
        from steps in Gen.Choose(1, 40).ArrayOf(3)
        select (prices, new[] { steps[0] - 1, steps[0] + steps[1], steps.Sum() }
            .Select(sixteenths => new Rational(sixteenths, 16)).ToArray())).ToArbitrary();

    [Theory]
    [InlineData(".1,0;1", 0, "must start at z = 0")]
    [InlineData("0,-1;1", 0, "negative")]
    [InlineData("0,0 1,1 1,2;0", 2, "z must rise")]
    [InlineData("0,0 1,1 .5,2;0", 2, "z must rise")]
    [InlineData("0,2 1,1;-1", 0, "falls")]
    [InlineData("0,0 1,1;-1e-30", 1, "falls")]
    [InlineData("0,0 1,1 2,2.000001;0", 1, "not concave")]
    [InlineData("0,0 1,1;1.000001", 1, "not concave")]
    [InlineData("0,0 1,0;0", 0, "0 everywhere")]
    public void ATableOutsideTheClassIsRefused(string table, int index, string cause)
    {
        var refusal = Assert.Throws<ArgumentException>(() => SamplePrices.Of(table).Curve).Message;
        Assert.StartsWith($"{index}: ", refusal, StringComparison.Ordinal);
        Assert.Contains(cause, refusal, StringComparison.Ordinal);
    }

    [Fact]
    public void PricesAndReachesAreThoseOfTheLeastLine() => Seeded.ForAll(WithPoints, sample =>
        Assert.All(sample.Points.Concat(sample.Prices.Table.Points.Select(point => point.P)), value =>
        {
            Assert.Equal(sample.Prices.Price(value), sample.Prices.Curve.Price(value));
            Assert.Equal(sample.Prices.Above(value), sample.Prices.Curve.Reach(value));
        }));

    [Fact]
    public void AConcaveRevenueHasAConcavePriceWithTheSameOptimum() => Seeded.ForAll(
        SampleCurve.With(SampleCurve.Fractions.Where(q => q < 1)),
        sample =>
        {
            var (curve, q) = (PriceCurve.Of(sample.Curve.Curve), sample.Extra);
            Assert.Equal(sample.Curve.Price(q), curve.Price(q / (1 - q)));
            Assert.Equal(Enclosure.Exactly(1), curve.Optimum(DistributionClass.Regular, 1));
        });

    // For MHR this is the lemma's "MHR implies regular". Only an enclosure that shows a dent fails.
    [Fact]
    public void AConcavePriceHasAConcaveRevenueInEitherClass() => Seeded.ForAll(WithPoints, sample =>
        Assert.All(Enum.GetValues<DistributionClass>(), @class =>
        {
            var s = Array.ConvertAll(sample.Points, z => Sales.At(@class, z, 80));
            var r = s.Zip(sample.Points, (sales, z) => sample.Prices.Price(z) * sales).ToList();
            Assert.True(r[1].High * (s[0].High - s[2].Low)
                >= (r[0].Low * (s[1].Low - s[2].High)) + (r[2].Low * (s[0].Low - s[1].High)));
        }));

    // The z of a price is −ln S, the cumulative hazard.
    [Fact]
    public void AConcavePriceHasAConvexCumulativeHazard() => Seeded.ForAll(WithPoints, sample =>
    {
        var (p, z) = (sample.Points, Array.ConvertAll(sample.Points, sample.Prices.Curve.Reach));
        Assert.True(z[2] is null || z[1] * (p[2] - p[0]) <= (z[0] * (p[2] - p[1])) + (z[2] * (p[1] - p[0])));
    });

    [Fact]
    public void AnMhrRevenuePeaksByOneUnderItsLine() => Seeded.ForAll(WithPoints, sample =>
    {
        var (prices, peak) = (sample.Prices, sample.Prices.Curve.MhrPeak);
        Assert.InRange(peak, 0, 1);
        Assert.All(
            sample.Points.Concat(prices.Table.Points.Select(point => point.Z)).Append(peak + new Rational(1, 999)),
            z => Assert.True(prices.Price(z) <= prices.Price(peak) * (1 + z - peak)));
        ExponentialTests.AssertHolds(
            prices.Curve.Optimum(DistributionClass.Mhr, 20), prices.Price(peak) * ExponentialTests.Series(peak));
    });

    [Fact]
    public void NoPriceEarnsMoreThanTheOptimum() => Seeded.ForAll(WithPoints, sample =>
        Assert.All(Enum.GetValues<DistributionClass>(), @class => Assert.All(sample.Points.Append(9999), z =>
            Assert.True(
                sample.Prices.Price(z) * Sales.At(@class, z, 60).Low <= sample.Prices.Curve.Optimum(@class, 9).High))));

    [Theory]
    [InlineData("0,0;3", "3")]
    [InlineData("0,2;1", "2")]
    [InlineData("0,0 1,4;1", "2")]
    public void ARegularOptimumIsAtAVertexOrFarOut(string table, string optimum) => Assert.Equal(
        Enclosure.Exactly(Written.Number(optimum)), SamplePrices.Of(table).Curve.Optimum(DistributionClass.Regular, 1));
}
