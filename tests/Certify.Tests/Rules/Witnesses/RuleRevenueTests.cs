using Erm.Certificates;
using Erm.Certify.Classes;
using Erm.Certify.Curves;
using Erm.Certify.Rules.Witnesses;
using FsCheck.Fluent;
using Rationals;

namespace Erm.Tests.Rules.Witnesses;

/// <summary>Lemmas 23, 24 and 37, and the enclosure as a whole.</summary>
public class RuleRevenueTests
{
    private const DistributionClass Mhr = DistributionClass.Mhr;
    private const DistributionClass Regular = DistributionClass.Regular;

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
            var share = OnCurve(Written.Rule(rule), Written.Curve(reference.Item1), 10);
            var (value, rounding) = (Written.Number(reference.Item2), Written.Number("5e-10"));
            AssertOverlap(new Enclosure(value - rounding, value + rounding), share);
        });

    [Fact]
    public void ErmOnTwoSamplesAgreesWithTheClosedForm() => Seeded.ForAll(
        SampleCurve.Any,
        curve =>
        {
            var share = OnCurve(Rule.Default, curve, 12);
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
        AssertOverlap(known, OnCurve(Written.Rule(rule), Written.Curve(curve), 12));
    }

    // Seven digits each, from two floating-point quadratures that share no code with the checker.
    [Theory]
    [InlineData("1;.763;1:1", ".6672897 .6472206 .8208394 .7165815")]
    [InlineData("1;1;.942:.866,2.41:.134", ".6634762 .5943727 .6895941 .7732110")]
    [InlineData("1,2;1,1;1:1", ".7535681 .6889199 .7101944 .9062131")]
    [InlineData("1,1.3;.6,.83;1:1", ".7959084 .7733719 .8502142 .8536236")]
    [InlineData("1,1.65,2.35;.48,.79,.92;1:1", ".8503578 .8225275 .8861481 .9038415")]
    public void ReferenceSharesInBothClassesAreReproduced(string rule, string shares) => Assert.All(
        shares.Split(' ').Select(Written.Number).Zip(
            ["0,0;1", "0,0 .8,2.2;1.25", "0,.5 .4,1.5;.1", "0,0 .8,2.2;1.25"], [Mhr, Mhr, Mhr, Regular]),
        reference =>
        {
            var ((value, prices, @class), rounding) = (reference, Written.Number("5e-8"));
            var share = RuleRevenue.Enclose(SamplePrices.Guarantee(@class, rule), SamplePrices.Of(prices).Curve, 9);
            AssertOverlap(new Enclosure(value - rounding, value + rounding), share);
        });

    // On the exponential distribution, posting m times one sample earns m/(1 + m)², of the optimum 1/e.
    [Theory]
    [InlineData(".763", "1")]
    [InlineData("1", "1e-900")]
    [InlineData("1e9", "1e900")]
    [InlineData("1e-9", "3")]
    public void TheExponentialDistributionHasItsClosedFormAtAnyScale(string factor, string scale)
    {
        var (m, optimum) = (Written.Number(factor), Classes.ExponentialTests.Series(1));
        var subject = SamplePrices.Guarantee(Mhr, $"1;{factor};1:1");
        Classes.ExponentialTests.AssertHolds(
            RuleRevenue.Enclose(subject, SamplePrices.Of($"0,0;{scale}").Curve, 25),
            m / ((1 + m) * (1 + m)) * new Enclosure(1 / optimum.High, 1 / optimum.Low));
    }

    // On a point mass a discount always sells, a markup never does, and the price itself sells as if the atom leant.
    [Theory]
    [InlineData("1;.9;1:1", ".9")]
    [InlineData("1;1.000001;1:1", "0")]
    [InlineData("1;1;1:1", "1/2")]
    [InlineData("1;2;.25:.2,.5:.3,1:.5", ".25")]
    [InlineData("1,2;3,.5;1:1", ".5")]
    public void APointMassHasOneShareInBothClasses(string rule, string share) => Assert.All(
        [Mhr, Regular], @class => AssertOverlap(
            Enclosure.Exactly(Written.Number(share)),
            RuleRevenue.Enclose(SamplePrices.Guarantee(@class, rule), SamplePrices.Of("0,7 1,7;0").Curve, 9)));

    [Fact]
    public void TheEnclosureAgreesWithPlayingTheRuleOnAGridOfSamples() => Seeded.ForAll(
        SamplePrices.WithRules(3),
        sample =>
        {
            var (prices, subject) = sample;
            var share = RuleRevenue.Enclose(subject, prices.Curve, 4);
            Assert.Equal(MeanOnGrid(subject, prices, subject.Samples == 3 ? 50 : 200), (double)share.Low, 0.02);
        },
        tests: 40);

    // Lemma 24: tilting a price removes its atom, and hardly moves J.
    [Fact]
    public void AnAtomAtTheTopIsTheLimitOfCurvesWithoutOne() => Seeded.ForAll(
        SamplePrices.WithRules(3).Filter(sample => sample.Prices.Table.Slope == 0),
        sample =>
        {
            var ((prices, subject), tilt) = (sample, ExactText.PowerOfTen(-9));
            var moved = RuleRevenue.Enclose(subject, prices.Tilted(tilt).Curve, 5).Low
                - RuleRevenue.Enclose(subject, prices.Curve, 5).Low;
            Assert.True(Rational.Abs(moved) <= ExactText.PowerOfTen(-4));
        },
        tests: 15);

    // Lemma 37.
    [Fact]
    public void ACoarseEnclosureHoldsAFineOne() => Seeded.ForAll(
        SamplePrices.WithRules(4),
        sample =>
        {
            var (subject, curve) = (sample.Subject, sample.Prices.Curve);
            var fine = RuleRevenue.Enclose(subject, curve, 5);
            Assert.All([1, 2, 5, 40], cells => AssertOverlap(CoarseShare.Enclose(subject, curve, cells), fine));
        },
        tests: 40);

    // One sample earns exactly 1/2 on both. Its density is exact, so no slack hides an earning taken at the wrong end.
    [Fact]
    public void ACoarseEnclosureHoldsWhereTheEarningOnlyRisesOrOnlyFalls() => Assert.All(
        [(Regular, "0,0;1"), (Mhr, "0,1;0")],
        sample =>
        {
            var (@class, prices) = sample;
            var share = CoarseShare.Enclose(new Guarantee(Rule.ErmOn(1), @class), SamplePrices.Of(prices).Curve, 16);
            AssertOverlap(share, Enclosure.Exactly(new Rational(1, 2)));
            Assert.InRange(share.Width, 0, new Rational(1, 2));
        });

    [Fact]
    public void ACoarseEnclosureNarrowsWithItsCells() => Assert.All([Mhr, Regular], @class => Assert.InRange(
        CoarseShare.Enclose(SamplePrices.Guarantee(@class, "1,2;.6,2;1:1"), SamplePrices.Of("0,0 1,3;1").Curve, 256)
            .Width,
        0,
        new Rational(1, 10)));

    [Fact]
    public void AShareIsOverTheLeastThatTheOptimumMayBe() =>
        Assert.Equal(new Enclosure(1, 6), RuleRevenue.Share(new Enclosure(1, 3), new Enclosure(2, 4)));

    [Fact]
    public void APoleBesideAnEndCostsNoDigits()
    {
        var curve = Written.Curve("0,1 .5,.9 1,1e-300");
        AssertOverlap(curve.Share(30), OnCurve(Rule.Default, curve, 12));
    }

    [Fact]
    public void TheLimitOfDigitsIsReached()
    {
        var curve = Written.Curve("0,0 1,1");
        var share = OnCurve(Rule.Default, curve, RuleLimits.EnclosureDigits);
        AssertOverlap(curve.Share(70), share);
        Assert.True(share.Width <= ExactText.PowerOfTen(-RuleLimits.EnclosureDigits));
    }

    [Fact]
    public void PartsCoverEveryZOnceWithTheThresholdsOfTheDefinition() => Seeded.ForAll(
        SamplePrices.WithRules(4),
        sample => Assert.All(sample.Subject.Rule.Ranks, rank =>
        {
            var (prices, rule) = (sample.Prices, sample.Subject.Rule);
            var parts = RankPart.Cover(rule, rank, prices.Curve, unit: 3).ToList();
            Assert.Equal<Rational?[]>(
                [Rational.Zero, .. parts.Select(part => part.Low + part.Width)],
                [.. parts.Select(part => part.Low), null]);
            Assert.All(parts, part => Assert.All([new Rational(1, 99), new Rational(98, 99)], way =>
            {
                var distance = way * (part.Width ?? 1000);
                var (z, price) = (part.Low + distance, prices.Price(part.Low + distance));
                Assert.All(rule.Posts(rank).Zip(part.Earnings), post =>
                {
                    var ((factor, chance), (receipt, buyers)) = post;
                    Assert.Equal(chance * factor * price / 3, receipt.At(distance));
                    Assert.Equal(factor == 1 ? z : prices.Above(factor * price), buyers?.At(distance));
                });
                Rational? expected = null;
                foreach (var (k, weight) in rule.Weights.Index())
                {
                    expected = k == rank ? z
                        : weight > 0 ? prices.Above(price * rule.Weights[rank] / weight) : expected;
                    Assert.Equal(expected, part.Thresholds[k]?.At(distance));
                }
            }));
        }),
        tests: 60);

    internal static void AssertOverlap(Enclosure first, Enclosure second) => Assert.True(
        first.Low <= second.High && second.Low <= first.High && second.Low <= second.High,
        $"{ExactText.RoundedDown(first.Low, 20)} against {ExactText.RoundedDown(second.Low, 20)}");

    private static Enclosure OnCurve(Rule rule, SampleCurve curve, int digits) =>
        RuleRevenue.Enclose(new Guarantee(rule, Regular), PriceCurve.Of(curve.Curve), digits);

    private static double MeanOnGrid(Guarantee subject, SamplePrices curve, int cells)
    {
        var (rule, @class) = subject;
        var zs = Enumerable.Range(0, cells).Select(i => (i + 0.5) / cells)
            .Select(s => new Rational((long)(1e6 * (@class == Mhr ? -Math.Log(s) : (1 / s) - 1)), 1_000_000)).ToList();
        double Revenue(Rational price, Rational? z) =>
            z is { } known ? (double)price.CanonicalForm * SamplePrices.Sales(@class, (double)known.CanonicalForm) : 0;
        var prices = zs.ConvertAll(z => curve.Price(z).CanonicalForm);
        var optimum = Enumerable.Range(0, 200).Select(i => new Rational(i, 100))
            .Concat(curve.Table.Points.Select(point => point.Z)).Append(1_000_000).Max(z => Revenue(curve.Price(z), z));
        var earnings = rule.Weights
            .Select((_, rank) => zs.Zip(prices, (z, price) => rule.Posts(rank).Sum(draw => (double)draw.Chance / optimum
                * Revenue(draw.Factor * price, draw.Factor == 1 ? z : curve.Above(draw.Factor * price)))).ToList())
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

            sum += earnings[chosen][tuple[chosen]];
        }

        return sum / Math.Pow(cells, rule.Samples);
    }
}
