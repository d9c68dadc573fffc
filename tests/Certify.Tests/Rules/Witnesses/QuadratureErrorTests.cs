using System.Numerics;
using Erm.Certificates;
using Erm.Certify.Rules.Witnesses;
using FsCheck;
using FsCheck.Fluent;
using Rationals;

namespace Erm.Tests.Rules.Witnesses;

/// <summary>Lemma 23's density, and each step of Lemma 25.</summary>
public class QuadratureErrorTests
{
    private static readonly Arbitrary<RankPart> Parts = (
        from curve in SampleCurve.Any.Generator
        from rule in AnyRule.UpTo(5)
        from rank in Gen.Elements(Enumerable.Range(0, rule.Samples).Where(rank => rule.Weights[rank] > 0))
        from part in Gen.Elements(RankPart.Cover(rule, rank, curve.Curve).ToArray())
        select part).ToArbitrary();

    // With whole thresholds, whether the other samples let a rank win depends only on the unit steps that they are in.
    [Fact]
    public void TheDensityCountsTheTuplesThatARankWins() => Seeded.ForAll(
        (from samples in Gen.Choose(1, 5)
         from rank in Gen.Choose(0, samples - 1)
         from thresholds in Gen.Choose(0, 5).ArrayOf(samples)
         select (rank, thresholds.Order().ToArray())).ToArbitrary(),
        sample =>
        {
            var (rank, thresholds) = sample;
            var others = thresholds.Where((_, k) => k != rank).ToArray();
            var won = others
                .Aggregate<int, IEnumerable<int[]>>(
                    [[]], (tuples, _) => tuples.SelectMany(_ => Enumerable.Range(0, 5), (t, x) => (int[])[.. t, x]))
                .Count(tuple => tuple.Count(step => step < thresholds[rank]) == rank
                    && tuple.Order().Zip(others).All(pair => pair.First >= pair.Second));
            Assert.Equal(thresholds.Length * won, RankDensity.Of(rank, [.. thresholds.Select(t => (BigInteger)t)], 5));
        });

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
        Assert.Equal(Exact.Sum(weights.Select(Rational.Abs)), steps.Sensitivity);
    }

    [Fact]
    public void RoundingMovesAValueByNoMoreThanItsAllowance() => Seeded.ForAll(Parts, part =>
    {
        var integrand = Over(part, 1);
        var value = ExactValue(integrand, new Rational(3, 7));
        Assert.All(Enumerable.Range(1, 12), bits => Assert.True(
            Rational.Abs(integrand.Near(3, 7, bits) - (value * (1 << bits))) <= integrand.RoundingSteps));
    });

    // The modulus on the real axis is exact, and a Möbius function is farthest from the others at the disc's ends.
    [Fact]
    public void TheBoundOnADiscHoldsAlongItsDiameter()
    {
        var bounded = 0;
        Seeded.ForAll(Parts, part => Assert.All(new[] { Over(part, 1), Over(part, 9) }, integrand =>
        {
            if (integrand.BoundOnDisc(-2, 3) is { } bound)
            {
                bounded++;
                Assert.All(
                    Enumerable.Range(-2, 6), x => Assert.True(Rational.Abs(ExactValue(integrand, x)) <= bound));
            }
        }));
        Assert.NotEqual(0, bounded);
    }

    [Fact]
    public void TheBoundOnADiscHoldsRoundItsRim() => Seeded.ForAll(Parts, part =>
    {
        var integrand = Over(part, 3);
        Assert.All(Enumerable.Range(1, 7), eighth => Assert.True(
            integrand.BoundOnDisc(-2, 3) is not { } bound
            || ComplexValue(integrand, 0.5 + Complex.FromPolarCoordinates(2.5, eighth * Math.PI / 8)).Magnitude
                <= (double)bound));
    });

    // The densities are 3(1 − x)², 6x(1 − x) and 3x².
    [Theory]
    [InlineData(0, 27)]
    [InlineData(1, 36)]
    [InlineData(2, 27)]
    public void TheBoundOnADiscCountsTheSamplesOnBothSides(int rank, int greatest)
    {
        var thresholds = Enumerable.Range(0, 3).Select(k => k < rank ? Moebius.Constant(0) : new Moebius(0, 1, 1, 0));
        Assert.True(new Integrand(rank, Moebius.Constant(1), [.. thresholds]).BoundOnDisc(-2, 3) >= greatest);
    }

    [Theory]
    [InlineData(2, 1, false)]
    [InlineData(3, -1, false)]
    [InlineData(3, 1, true)]
    [InlineData(4, -1, true)]
    public void ADiscWithAPoleHasNoBound(int constant, int slope, bool isBounded)
    {
        var (map, one) = (new Moebius(1, 0, constant, slope), Moebius.Constant(1));
        Assert.Equal(isBounded, new Integrand(0, map, [one]).BoundOnDisc(-2, 3) is not null);
        Assert.Equal(isBounded, new Integrand(0, one, [map]).BoundOnDisc(-2, 3) is not null);
    }

    // With few bits the nodes are few and the errors large, so an allowance that is too small shows.
    [Fact]
    public void ACoarseEnclosureOfAPartMeetsAFineOne() => Seeded.ForAll(
        Parts,
        part =>
        {
            var fine = RuleRevenue.Integral(part, 40);
            Assert.All(
                [0, 2, 4, 6, 8, 10], bits => RuleRevenueTests.AssertOverlap(fine, RuleRevenue.Integral(part, bits)));
        },
        tests: 60);

    [Fact]
    public void ANegligibleRangeStillEnclosesItsIntegral()
    {
        var width = new Rational(1, 1 << 20);
        var part = new RankPart(1, 1 - width, 1, Moebius.Constant(1), [Moebius.Constant(0), Moebius.Of(0, 1, 1, 0)]);
        var (low, high) = RuleRevenue.Integral(part, 0);
        var exact = width * (2 - width);
        Assert.True(low <= exact && exact <= high);
    }

    private static Integrand Over(RankPart part, int shrunk)
    {
        var low = part.High - ((part.High - part.Low) / shrunk);
        return new Integrand(
            part.Rank,
            part.Earning.Over(low, part.High),
            Array.ConvertAll(part.Thresholds, threshold => threshold.Over(low, part.High)));
    }

    private static Rational ExactValue(Integrand integrand, Rational x)
    {
        var thresholds = Array.ConvertAll(integrand.Thresholds, map => RuleRevenueTests.ValueAt(map, x));
        var one = Moebius.CommonDenominator(thresholds);
        return RuleRevenueTests.ValueAt(integrand.Earning, x) * new Rational(
            RankDensity.Of(integrand.Rank, [.. thresholds.Select(threshold => Exact.Floor(threshold * one))], one),
            BigInteger.Pow(one, thresholds.Length - 1));
    }

    private static Complex ComplexValue(Integrand integrand, Complex z)
    {
        Complex At(Moebius map) => ((double)map.A + ((double)map.B * z)) / ((double)map.C + ((double)map.D * z));
        static Complex Value(Complex[] powers, Complex x) => powers.Reverse().Aggregate((sum, c) => (sum * x) + c);
        static Complex Volume(Complex[] starts, Complex end) => Value(
            starts.Index().Aggregate(new[] { Complex.One }, (inner, start) =>
            {
                Complex[] integral = [0, .. inner.Select((c, power) => c * (start.Index + 1) / (power + 1))];
                return [-Value(integral, start.Item), .. integral[1..]];
            }),
            end);
        var (t, rank) = (Array.ConvertAll(integrand.Thresholds, At), integrand.Rank);
        return At(integrand.Earning) * RankDensity.Arrangements(rank, t.Length)
            * Volume(t[..rank], t[rank]) * Volume(t[(rank + 1)..], 1);
    }
}
