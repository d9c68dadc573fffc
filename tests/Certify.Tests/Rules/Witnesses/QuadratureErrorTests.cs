using System.Numerics;
using Erm.Certificates;
using Erm.Certify.Curves;
using Erm.Certify.Rules.Witnesses;
using FsCheck;
using FsCheck.Fluent;
using Rationals;

namespace Erm.Tests.Rules.Witnesses;

/// <summary>Lemma 23's density, and each step of Lemma 25.</summary>
public class QuadratureErrorTests
{
    private static readonly Earning[] Certain = [new(new Ramp(1, 0), new Ramp(0, 0))];

    private static readonly Arbitrary<(DistributionClass Class, RankPart Part)> Parts = (
        from sample in SamplePrices.WithRules(5).Generator
        from rank in Gen.Elements(sample.Subject.Rule.Ranks)
        let unit = sample.Prices.Curve.Optimum(sample.Subject.Class, 8).High
        from part in Gen.Elements(RankPart.Cover(sample.Subject.Rule, rank, sample.Prices.Curve, unit).ToArray())
        select (sample.Subject.Class, part)).ToArbitrary();

    // With whole thresholds, whether the other samples let a rank win depends only on the unit steps that they are in.
    [Fact]
    public void TheDensityCountsTheTuplesThatARankWins() => Seeded.ForAll(
        (from samples in Gen.Choose(1, 5)
         from rank in Gen.Choose(0, samples - 1)
         from thresholds in Gen.Choose(0, 4).ArrayOf(samples)
         select (rank, thresholds.Order().ToArray())).ToArbitrary(),
        sample =>
        {
            var (rank, thresholds) = sample;
            var others = thresholds.Where((_, k) => k != rank).ToArray();
            var won = others
                .Aggregate<int, IEnumerable<int[]>>(
                    [[]], (tuples, _) => tuples.SelectMany(_ => Enumerable.Range(0, 4), (t, x) => (int[])[.. t, x]))
                .Count(tuple => tuple.Count(step => step < thresholds[rank]) == rank
                    && tuple.Order().Zip(others).All(pair => pair.First >= pair.Second));
            var exact = Array.ConvertAll(thresholds, t => new Bracket(t, t));
            Assert.Equal(thresholds.Length * won, RankDensity.Least(rank, exact, 2));
            Assert.Equal(thresholds.Length * won, RankDensity.Most(rank, exact, 2));
        });

    // Wide brackets overlap, so their ends are out of order.
    [Fact]
    public void TheDensityIsBetweenItsValuesAtTheBracketsEnds() => Seeded.ForAll(
        (from samples in Gen.Choose(1, 6)
         from rank in Gen.Choose(0, samples - 1)
         from thresholds in Gen.Choose(0, 16).ArrayOf(samples)
         from slacks in Gen.Elements(0, 0, 1, 3, 9).Two().ArrayOf(samples)
         select (rank, thresholds.Order().ToArray(), slacks)).ToArbitrary(),
        sample =>
        {
            var (rank, thresholds, slacks) = sample;
            Bracket[] wide =
                [.. thresholds.Zip(slacks, (t, by) => new Bracket(Math.Max(0, t - by.Item1), t + by.Item2))];
            var exact = RankDensity.Least(rank, Array.ConvertAll(thresholds, t => new Bracket(t, t)), 4);
            Assert.InRange(RankDensity.Least(rank, wide, 4), 0, exact);
            Assert.True(exact <= RankDensity.Most(rank, wide, 4));
            Assert.True(new Rational(exact, BigInteger.Pow(16, thresholds.Length - 1))
                <= RankDensity.Cap(rank, thresholds.Length, new Rational(thresholds[rank], 16)));
        },
        tests: 500);

    [Fact]
    public void BracketsRoundOutward()
    {
        Assert.Equal(new Bracket(1, 2), new Bracket(7, 7) >> 2);
        Assert.Equal(new Bracket(5, 6), Bracket.Of(new Rational(1, 3), 4));
        Assert.Equal(new Bracket(5, 6), Bracket.OfSales(DistributionClass.Regular, 2, 4));
        Assert.Equal(new Bracket(5, 6), Bracket.OfSales(DistributionClass.Mhr, 1, 4));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(7)]
    [InlineData(20)]
    public void NodesIntegratePolynomialsOfLowerDegreeExactly(int count)
    {
        var steps = EqualSteps.Of(count);
        var weights = Array.ConvertAll(steps.Weights, weight => new Rational(weight, steps.Denominator));
        Assert.All(Enumerable.Range(0, count), power => Assert.Equal(
            new Rational(1, power + 1),
            Exact.Sum(weights.Select((weight, j) => weight * Rational.Pow(new((2 * j) + 1, 2 * count), power)))));
        var sensitivity = Exact.Sum(weights.Select(Rational.Abs));
        Assert.Equal(
            new Enclosure(-sensitivity, sensitivity), steps.Integral(weights.Select(_ => new Bracket(-2, 2)), 1));
    }

    // With so few bits a bracket is far wider than a double's error.
    [Fact]
    public void EachNodesBracketHoldsItsValue() => Seeded.ForAll(Parts, sample =>
    {
        var integrand = Over(sample, 1);
        Assert.All([3, 8, 20], bits => Assert.All(integrand.AtNodes(5, bits).Index(), node => Assert.InRange(
            Math.Round(ValueAt(integrand, (node.Index + 0.5) / 5).Real * (1 << bits), 6),
            (double)node.Item.Low,
            (double)node.Item.High)));
    });

    [Fact]
    public void TheBoundOnADiscHoldsRoundItsRim()
    {
        var bounded = 0;
        Seeded.ForAll(Parts, sample => Assert.All([(1, 2), (9, 2), (200, 30)], sizes =>
        {
            var (integrand, margin) = (Over(sample, sizes.Item1), sizes.Item2);
            if (integrand.BoundOnDisc(margin) is { } bound)
            {
                bounded++;
                Assert.All(Enumerable.Range(0, 9), eighth => Assert.True(
                    ValueAt(integrand, 0.5 + Complex.FromPolarCoordinates(margin + 0.5, eighth * Math.PI / 8)).Magnitude
                        <= Math.ScaleB((double)Exact.Ceiling(bound * (BigInteger.One << 200)), -200)));
            }
        }));
        Assert.NotEqual(0, bounded);
    }

    // At x = −2 the own s is 5, and −ds/dx is 10. The densities are 3(1 − s)², 6s(1 − s) and 3s².
    [Theory]
    [InlineData(0, 480)]
    [InlineData(1, 1200)]
    [InlineData(2, 750)]
    public void TheBoundOnADiscCountsTheSamplesOnBothSides(int rank, int greatest)
    {
        var thresholds = Enumerable.Range(0, 3).Select(k => k < rank ? null : new Ramp(0, new Rational(2, 5)));
        var integrand = new Integrand(DistributionClass.Regular, rank, Certain, [.. thresholds]);
        Assert.True(integrand.BoundOnDisc(2) >= greatest);
    }

    [Theory]
    [InlineData("1/2", false)]
    [InlineData(".499", true)]
    public void ADiscWithAPoleHasNoBound(string slope, bool isBounded)
    {
        var (steep, gentle) = (new Ramp(0, Written.Number(slope)), new Ramp(0, new Rational(1, 9)));
        static bool HasBound(Earning[] earnings, params Ramp[] thresholds) =>
            new Integrand(DistributionClass.Regular, 0, earnings, thresholds).BoundOnDisc(2) is not null;
        Assert.Equal(isBounded, HasBound([new Earning(gentle, steep)], gentle));
        Assert.Equal(isBounded, HasBound(Certain, gentle, steep));
    }

    // With few bits the nodes are few and the errors large, so an allowance that is too small shows.
    [Fact]
    public void ACoarseEnclosureOfAPartMeetsAFineOne() => Seeded.ForAll(
        Parts,
        sample =>
        {
            var fine = RuleRevenue.Integral(sample.Class, sample.Part, 30);
            Assert.All([0, 2, 4, 7, 10], bits =>
                RuleRevenueTests.AssertOverlap(fine, RuleRevenue.Integral(sample.Class, sample.Part, bits)));
        },
        tests: 60);

    // The integrand is 2s on the first range, and 2(1 − s) on the second, which has no end.
    [Fact]
    public void ANegligibleRangeStillEnclosesItsIntegral()
    {
        var (sales, far) = (new Rational(1, 1 << 20), new Ramp((1 << 20) - 1, 1));
        var (first, last) = (
            new RankPart(1, 0, sales / (1 - sales), Certain, [null, new Ramp(0, 1)]),
            new RankPart(0, far.Start, null, Certain, [far, far]));
        Assert.All([first, last], part => Classes.ExponentialTests.AssertHolds(
            RuleRevenue.Integral(DistributionClass.Regular, part, 0), Enclosure.Exactly(sales * (2 - sales))));
    }

    private static Integrand Over((DistributionClass Class, RankPart Part) sample, int shrunk) =>
        Integrand.Over(sample.Class, sample.Part, 0, (sample.Part.Width ?? 5) / shrunk);

    private static Complex ValueAt(Integrand integrand, Complex x)
    {
        var isMhr = integrand.Class == DistributionClass.Mhr;
        static double Double(Rational value) => (double)value.Numerator / (double)value.Denominator;
        Complex At(Ramp ramp) => Double(ramp.Start) + (Double(ramp.Slope) * x);
        Complex Sales(Ramp? ramp) => ramp is null ? 0 : isMhr ? Complex.Exp(-At(ramp)) : 1 / (1 + At(ramp));
        static Complex Value(Complex[] powers, Complex x) => powers.Reverse().Aggregate((sum, c) => (sum * x) + c);
        static Complex Volume(Complex[] starts, Complex end) => Value(
            starts.Index().Aggregate(new[] { Complex.One }, (inner, start) =>
            {
                Complex[] integral = [0, .. inner.Select((c, power) => c * (start.Index + 1) / (power + 1))];
                return [-Value(integral, start.Item), .. integral[1..]];
            }),
            end);
        var (t, rank) = (Array.ConvertAll(integrand.Thresholds, Sales), integrand.Rank);
        return integrand.Earnings.Aggregate(Complex.Zero, (sum, draw) => sum + (At(draw.Receipt) * Sales(draw.Buyers)))
            * Double(integrand.Thresholds[rank]!.Slope) * t[rank] * (isMhr ? 1 : t[rank])
            * RankDensity.Arrangements(rank, t.Length) * Volume(t[..rank], t[rank]) * Volume(t[(rank + 1)..], 1);
    }
}
