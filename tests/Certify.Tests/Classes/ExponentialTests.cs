using System.Numerics;
using Erm.Certificates;
using Erm.Certify.Classes;
using Erm.Certify.Curves;
using FsCheck.Fluent;
using Rationals;

namespace Erm.Tests.Classes;

/// <summary>Lemma 36 (exponentials).</summary>
public class ExponentialTests
{
    [Fact]
    public void TheEnclosureHoldsTheAlternatingSeriesAndIsNarrow() => Seeded.ForAll(
        (from above in Gen.Choose(0, 400)
         from below in Gen.Elements(8, 16, 37, 1000, 1 << 30)
         from bits in Gen.Choose(1, 90)
         select (new Rational(above, below), bits)).ToArbitrary(),
        sample =>
        {
            var (x, bits) = sample;
            var enclosure = Exponential.OfMinus(x, bits);
            AssertHolds(enclosure, Series(x));
            Assert.True(enclosure.Low >= 0 && enclosure.Width * (BigInteger.One << bits) <= 2);
        });

    // The last widening would hide a rounding that goes the wrong way, so this looks before it.
    [Fact]
    public void EveryRoundingGoesOutward() => Seeded.ForAll(
        (from above in Gen.Choose(0, 100)
         from below in Gen.Elements(7, 16, 64, 199)
         from bits in Gen.Choose(6, 14)
         select (new Rational(above, below), bits)).ToArbitrary(),
        sample => AssertHolds(Exponential.InSteps(sample.Item1, sample.Item2), Series(sample.Item1)),
        tests: 400);

    [Fact]
    public void AHugeArgumentCostsNothing() =>
        Assert.Equal(new Enclosure(0, new Rational(1, 256)), Exponential.OfMinus(ExactText.PowerOfTen(1000), 8));

    [Fact]
    public void ANegativeArgumentIsRefused()
    {
        Assert.Throws<ArgumentOutOfRangeException>(() => Exponential.OfMinus(new Rational(-1, 1000), 8));
        Assert.Throws<ArgumentOutOfRangeException>(() => Exponential.OfMinus(default, 8));
        Assert.Throws<ArgumentOutOfRangeException>(() => Sales.At(DistributionClass.Regular, -1, 8));
    }

    [Theory]
    [InlineData("-.999")]
    [InlineData("-1/3")]
    public void SalesAreContinuedBelowZero(string text)
    {
        var (z, series) = (Written.Number(text), Series(-Written.Number(text)));
        AssertHolds(Sales.At(DistributionClass.Mhr, z, 30), new Enclosure(1 / series.High, 1 / series.Low));
        Assert.Equal(Enclosure.Exactly(1 / (1 + z)), Sales.At(DistributionClass.Regular, z, 30));
    }

    /// <summary>Two neighbouring partial sums of Σ(−x)ⁿ/n!, from where its terms are tiny and fall.</summary>
    internal static Enclosure Series(Rational x)
    {
        var (sum, term, unit) = (BigInteger.One, BigInteger.One, BigInteger.One);
        for (var n = 1; n <= x || n % 2 == 0 || BigInteger.Abs(term) << 250 > unit; n++)
        {
            (term, unit) = (-term * x.Numerator, unit * n * x.Denominator);
            sum = (sum * n * x.Denominator) + term;
        }

        return new Enclosure(new Rational(sum - term, unit), new Rational(sum, unit));
    }

    internal static void AssertHolds(Enclosure outer, Enclosure inner) =>
        Assert.True(outer.Low <= inner.Low && inner.Low <= inner.High && inner.High <= outer.High);
}
