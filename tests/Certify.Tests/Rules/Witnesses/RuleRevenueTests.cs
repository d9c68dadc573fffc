using Erm.Certificates;
using Erm.Certify.Curves;
using Erm.Certify.Rules.Witnesses;
using FsCheck.Fluent;
using Rationals;

namespace Erm.Tests.Rules.Witnesses;

/// <summary>Lemmas 23 and 24, and the enclosure as a whole.</summary>
public class RuleRevenueTests
{
    // Nine digits each, from a floating-point prototype that shares no code with the checker.
    [Theory]
    [InlineData("2", ".651099500", ".610389008", ".662077115")]
    [InlineData("3", ".723670009", ".657875885", ".653525929")]
    [InlineData("5", ".795796365", ".730449591", ".676592600")]
    [InlineData("1,1.8;.94", ".645014372", ".687002669", ".679125566")]
    [InlineData("1,0;.77", ".622070910", ".710135958", ".663431936")]
    [InlineData("0,2,3,4;.9", ".563735972", ".772859155", ".800073861")]
    [InlineData("10", ".864869767", ".837524297", ".732520933")]
    public void ReferenceValuesAreReproduced(string rule, string rising, string peaked, string falling) => Assert.All(
        new[] { ("0,0 1,1", rising), ("0,0 .6,1 .98,.12 1,0", peaked), ("0,1 .9,.45 1,.1", falling) },
        reference =>
        {
            var share = RuleRevenue.Enclose(Written.Rule(rule), Written.Curve(reference.Item1).Curve, 10);
            var (value, rounding) = (Written.Number(reference.Item2), Written.Number("5e-10"));
            AssertOverlap(new Enclosure(value - rounding, value + rounding), share);
        });

    [Fact]
    public void ErmOnTwoSamplesAgreesWithTheClosedForm() => Seeded.ForAll(
        SampleCurve.Any,
        curve =>
        {
            var share = RuleRevenue.Enclose(Rule.Default, curve.Curve, 12);
            AssertOverlap(curve.Share(30), share);
            Assert.True(share.Width <= ExactText.PowerOfTen(-12));
        },
        tests: 40);

    // The highest price of a point mass is posted, so the chosen rank is the last, whose mean s is N/(N + 1).
    [Theory]
    [InlineData("1", "0,0 .3,1 1,0", "1/2")]
    [InlineData("2", "0,1 1,0", "2/3")]
    [InlineData("20", "0,1 1,0", "20/21")]
    [InlineData("1,2,0;1", "0,1 1,0", "1/2")]
    [InlineData("1,2,3;.9", "0,1 1,0", ".9")]
    [InlineData("4", "0,1 1,1", "1")]
    [InlineData("1;1/2", "0,1 1,1", "1/2", true)]
    public void KnownValuesAreEnclosed(string rule, string curve, string value, bool plusHalfLnTwo = false)
    {
        var known = Enclosure.Exactly(Written.Number(value))
            + (new Rational(plusHalfLnTwo ? 1 : 0, 2) * Logarithm.Enclose(2, 99));
        AssertOverlap(known, RuleRevenue.Enclose(Written.Rule(rule), Written.Curve(curve).Curve, 12));
    }

    [Fact]
    public void TheEnclosureAgreesWithPlayingTheRuleOnAGridOfSamples() => Seeded.ForAll(
        SampleCurve.With(AnyRule.UpTo(3)),
        sample =>
        {
            var (curve, rule) = sample;
            var share = RuleRevenue.Enclose(rule, curve.Curve, 4);
            Assert.Equal(MeanOnGrid(rule, curve, rule.Samples == 3 ? 50 : 200), (double)share.Low, 0.02);
        },
        tests: 30);

    // Lemma 24: lifting a curve removes its atom, and hardly moves J.
    [Fact]
    public void AnAtomAtTheTopIsTheLimitOfCurvesWithoutOne() => Seeded.ForAll(
        SampleCurve.With(AnyRule.UpTo(3)),
        sample =>
        {
            var (curve, rule) = sample;
            var lifted = RevenueCurve.Create(
                [.. curve.Points.Select(point => point with { R = point.R + ExactText.PowerOfTen(-9) })],
                (_, cause) => new ArgumentException(cause));
            var moved = RuleRevenue.Enclose(rule, lifted, 5).Low - RuleRevenue.Enclose(rule, curve.Curve, 5).Low;
            Assert.True(Rational.Abs(moved) <= ExactText.PowerOfTen(-4));
        },
        tests: 15);

    [Fact]
    public void APoleBesideAnEndCostsNoDigits()
    {
        var curve = Written.Curve("0,1 .5,.9 1,1e-300");
        AssertOverlap(curve.Share(30), RuleRevenue.Enclose(Rule.Default, curve.Curve, 12));
    }

    [Fact]
    public void TheLimitOfDigitsIsReached()
    {
        var curve = Written.Curve("0,0 1,1");
        var share = RuleRevenue.Enclose(Rule.Default, curve.Curve, RuleLimits.EnclosureDigits);
        AssertOverlap(curve.Share(70), share);
        Assert.True(share.Width <= ExactText.PowerOfTen(-RuleLimits.EnclosureDigits));
    }

    [Fact]
    public void PartsCoverEveryQuantileOnceWithTheThresholdsOfTheDefinition() => Seeded.ForAll(
        SampleCurve.With(AnyRule.UpTo(4)),
        sample =>
        {
            var (curve, rule) = sample;
            var rank = rule.Weights.Index().First(weight => weight.Item > 0 && weight.Index + 2 >= Last(rule)).Index;
            var parts = RankPart.Cover(rule, rank, curve.Curve).ToList();
            Assert.Equal([Rational.One, .. parts.Select(part => part.Low)], [.. parts.Select(part => part.High), 0]);
            Assert.All(parts, part =>
            {
                var s = ((2 * part.Low) + part.High) / 3;
                var (price, posted) = (curve.Price(1 - s), rule.Discount!.Value * curve.Price(1 - s));
                Assert.Equal(
                    rule.Discount!.Value == 1 ? curve.At(1 - s) : posted * Above(curve, posted), ValueAt(part.Earning, s));
                var expected = Rational.Zero;
                foreach (var (k, weight) in rule.Weights.Index())
                {
                    expected = k == rank ? s
                        : weight > 0 ? Above(curve, price * rule.Weights[rank] / weight) : expected;
                    Assert.Equal(expected, ValueAt(part.Thresholds[k], s));
                }
            });
        });

    internal static void AssertOverlap(Enclosure first, Enclosure second) => Assert.True(
        first.Low <= second.High && second.Low <= first.High && second.Low <= second.High,
        $"{ExactText.RoundedDown(first.Low, 20)} against {ExactText.RoundedDown(second.Low, 20)}");

    internal static Rational ValueAt(Moebius map, Rational s) =>
        ((map.A + (map.B * s)) / (map.C + (map.D * s))).CanonicalForm;

    private static int Last(Rule rule) => rule.Weights.Index().Last(weight => weight.Item > 0).Index;

    /// <summary>The share of quantiles priced above a price: where the curve is above the line of that price.</summary>
    private static Rational Above(SampleCurve curve, Rational price) => Exact.Sum(
        curve.Points.Zip(curve.Points.Skip(1), (from, to) =>
        {
            var (first, last) = (from.R - (price * (1 - from.Q)), to.R - (price * (1 - to.Q)));
            return first > 0 ? to.Q - from.Q : last > 0 ? (to.Q - from.Q) * last / (last - first) : 0;
        }));

    private static double MeanOnGrid(Rule rule, SampleCurve curve, int cells)
    {
        var quantiles = Enumerable.Range(0, cells).Select(i => 1 - new Rational((2 * i) + 1, 2 * cells)).ToList();
        var prices = quantiles.ConvertAll(curve.Price);
        var earnings = quantiles
            .Zip(prices, (q, price) => (Q: q, Posted: rule.Discount!.Value * price))
            .Select(sample => rule.Discount!.Value == 1 ? curve.At(sample.Q) : sample.Posted * Above(curve, sample.Posted))
            .Select(earning => (double)earning.CanonicalForm)
            .ToList();
        var scores = rule.Weights.Select(weight => prices.ConvertAll(price => (double)(weight * price))).ToList();
        var (sum, tuple) = (0.0, new int[rule.Samples]);
        for (var code = 0; code < Math.Pow(cells, rule.Samples); code++)
        {
            for (var (k, rest) = (0, code); k < tuple.Length; k++, rest /= cells)
            {
                tuple[k] = rest % cells;
            }

            Array.Sort(tuple);
            var chosen = 0;
            for (var k = 1; k < tuple.Length; k++)
            {
                chosen = scores[k][tuple[k]] > scores[chosen][tuple[chosen]] ? k : chosen;
            }

            sum += earnings[tuple[chosen]];
        }

        return sum / Math.Pow(cells, rule.Samples);
    }
}
