using Erm.Certificates;
using Erm.Certify.Cases;
using Erm.Certify.Curves;
using Erm.Certify.Envelopes;
using Erm.Certify.Trees;
using Erm.Certify.Verdicts;
using FsCheck;
using FsCheck.Fluent;
using Rationals;

namespace Erm.Tests;

/// <summary>Lemma 6.</summary>
public class PeakShiftTests
{
    private static readonly Gen<Rational> Factors = Gen.Choose(1, 30).Select(tenths => new Rational(tenths, 10));

    [Fact]
    public void AShiftKeepsConcavityAndEveryRatioOfPrices() => Seeded.ForAll(
        SampleCurve.With(Factors.Zip(SampleCurve.Fractions.Where(q => q < 1))),
        sample =>
        {
            var (curve, (factor, q)) = sample;
            var (shifted, top) = Shift(curve, factor);
            Assert.Equal(curve.Price(q) * Stretch(curve.Peak, factor), top * shifted.Price(Moved(q, factor)));
            Assert.Equal(1, top * shifted.At(Moved(curve.Peak, factor)));
            Assert.True(top <= Exact.Max(factor, 1 / factor));
        },
        tests: 300);

    [Fact]
    public void ACurveIsWithinTheSurchargeOfAShiftToANeighbouringAnchor() => Seeded.ForAll(
        SampleCurve.With(Gen.Choose(1, 100).Two()),
        sample =>
        {
            var (curve, (before, after)) = sample;
            var c = curve.Peak;
            if (c == 0 || c == 1)
            {
                return;
            }

            long Anchor(Rational factor) => (long)Exact.Floor(Moved(c, factor) * Grid.One);
            long[] anchors = [Anchor(1 / (1 + new Rational(before, 1000))), Anchor(1 + new Rational(after, 1000)) + 1];
            var children =
                SampleCase.Children(Case.WithPeak(new(anchors[0], anchors[1])), new TreeNode.AnchorSplit(anchors));
            var floors = children.Select(child =>
            {
                var anchor = Grid.Value(child.Peak.Low);
                var (shifted, top) = Shift(curve, anchor * (1 - c) / (c * (1 - anchor)));
                Assert.True(top * shifted.At(anchor) == 1 && top <= Grid.Value(child.Ceiling));
                return (top * shifted.Share().High) - new LowerCheck().Surcharge(child);
            });
            Assert.True(curve.Share().Low >= floors.Aggregate(Exact.Min));
        },
        tests: 200);

    [Fact]
    public void AnAnchorTakesTheLargerRatioOfTheGapsBesideIt()
    {
        long[] anchors = [500_000, 510_000, 550_000, 551_000];
        var children =
            SampleCase.Children(Case.WithPeak(new(anchors[0], anchors[^1])), new TreeNode.AnchorSplit(anchors));
        static long Ratio(long a, long b) =>
            (long)Exact.Ceiling(new Rational(b, Grid.One - b) / new Rational(a, Grid.One - a) * Grid.One);
        Assert.Equal(anchors.Select(anchor => new PeakInterval(anchor, anchor)), children.Select(child => child.Peak));
        Assert.Equal(
            [Ratio(500_000, 510_000), Ratio(510_000, 550_000), Ratio(510_000, 550_000), Ratio(550_000, 551_000)],
            children.Select(child => child.Ceiling));
    }

    [Fact]
    public void AnAnchoredLeafMustPayItsSurcharge()
    {
        var leaf = new Leaf(0, 0, 0, new Case(new(Grid.One / 2, Grid.One / 2), Case.HighestCeiling, [], []), 5);
        var surcharge = new Rational(5, 4) * new Rational(1, 16) / 3;
        var bound = new LowerCheck().BoundOf(leaf, Arithmetic.Fast);
        Assert.True(Check(bound - surcharge).Holds(leaf, Arithmetic.Fast));
        Assert.False(Check(bound - surcharge + ExactText.PowerOfTen(-30)).Holds(leaf, Arithmetic.Fast));
        Assert.Equal(new Rational(5, 4), new Envelope(leaf.Case).RoofOver(0, Grid.One).At(7));
    }

    [Fact]
    public void TheOddsOfNeighbouringAnchorsMayDifferByFiveFourthsAndNoMore()
    {
        static IReadOnlyList<Case> Split(long a, long b) =>
            SampleCase.Children(Case.WithPeak(new(a, b)), new TreeNode.AnchorSplit([a, b]));
        Assert.Equal(Case.HighestCeiling, Split(310_000, 360_831)[0].Ceiling);
        Assert.Throws<InvalidOperationException>(() => Split(310_000, 360_832));
    }

    [Fact]
    public void ARefusalGivesTheBoundNetOfTheSurcharge()
    {
        var leaf = new Leaf(0, 0, 0, new Case(new(Grid.One / 2, Grid.One / 2), Case.HighestCeiling, [], []), 2);
        var net = ExactText.RoundedDown(new LowerCheck().BoundOf(leaf, Arithmetic.Fast) - new Rational(5, 192), 8);
        var refusal =
            Assert.Throws<RefusalException>(() => Check(1).RequireAllHold([leaf], 1, "", CheckSettings.Quiet));
        Assert.Contains($"reaches only {net}", refusal.Message, StringComparison.Ordinal);
    }

    private static TreeCheck Check(Rational claim) => new(new LowerCheck(), claim);

    private static Rational Stretch(Rational q, Rational factor) => 1 - q + (factor * q);

    private static Rational Moved(Rational q, Rational factor) => (factor * q / Stretch(q, factor)).CanonicalForm;

    /// <summary>
    /// The shifted curve scaled to maximum 1, and its maximum before that. It throws if that is not concave.
    /// </summary>
    private static (SampleCurve Curve, Rational Top) Shift(SampleCurve curve, Rational factor)
    {
        var points = curve.Points
            .Select(point =>
                new CurvePoint(Moved(point.Q, factor), point.R * Stretch(curve.Peak, factor) / Stretch(point.Q, factor)))
            .ToList();
        var concave = RevenueCurve.Create(points, (index, cause) => new InvalidOperationException($"{index}: {cause}"));
        return (SampleCurve.Through(concave.Points), points.Select(point => point.R).Aggregate(Exact.Max));
    }
}
