using Erm.Certificates;
using Erm.Certify.Cases;
using Erm.Certify.Curves;
using Erm.Certify.Rules;
using Erm.Certify.Rules.AffineArithmetic;
using Erm.Certify.Rules.Deviation;
using Erm.Certify.Rules.Steering;
using Erm.Certify.Verdicts;
using Rationals;

namespace Erm.Tests.Rules;

/// <summary>Lemmas 28 and 33: the bound on a whole case, against exact revenues.</summary>
public class RuleBoundTests
{
    [Fact]
    public void EveryBoundOnACaseIsAtMostTheRevenueOfACurveInIt() => Seeded.ForAll(RuleCases.Any(4, 0), sample =>
    {
        var revenue = RuleCases.Revenue(sample.Subject, sample.Sample.Curve.Points);
        Assert.All([0, 9, 80], count => Assert.True(Bound(sample.Subject, sample.Sample.Case, count) <= revenue.High));
    }, tests: 60);

    [Fact]
    public void NothingOverflowsAtTheLimits() => Seeded.ForAll(RuleCases.Any(RuleTreeCheck.MostSamples, 1), sample =>
    {
        var extreme = RuleCases.Subject("1,2,1073741824;1,1,1;.000001,1.000001,1073741824").Rule;
        var subject = sample.Shares[0] < new Rational(1, 4) ? sample.Subject with { Rule = extreme } : sample.Subject;
        Assert.True(Bound(subject, sample.Sample.Case with { Ceiling = Case.HighestCeiling }, 12) <= 1);
    }, tests: 150);

    [Theory]
    [InlineData("1", "0,0 1/2,1 1,0")]
    [InlineData("2", "0,0 5/8,1 31/32,1/8 1,0")]
    [InlineData("3", "0,0 3/8,1 15/16,5/16 1,0")]
    [InlineData("5", "0,1 7/8,1/2 1,1/8")]
    [InlineData("1,1.8;.94", "0,0 7/8,1 31/32,1/2 1,1/32")]
    [InlineData("0,2,3;.7", "0,3/4 1/4,1 1,1/4")]
    [InlineData("1;1;.96,2.4", "0,0 1/2,1 7/8,1/2 1,1/8")]
    [InlineData("mhr 3", "0,0 3/8,1 15/16,5/16 1,0")]
    [InlineData("mhr 1,1.3;.6,.83;1,1.5", "0,0 1/2,1 1,1/2")]
    public void OnAPinnedCurveTheBoundComesCloseToItsRevenue(string text, string points)
    {
        var (rule, curve) = (RuleCases.Subject(text), Written.Curve(points));
        var revenue =
            rule == Subject.Alpha ? ErmRevenue.Enclose(curve.Curve, 9) : RuleCases.Revenue(rule, curve.Points);
        var best = Bound(rule, Pinned(curve), 500);
        Assert.InRange(best, revenue.Low - new Rational(1, 1000), revenue.Low);
    }

    [Fact]
    public void TheBoundIsBelowTheRevenueOnLWhereAHigherCurveEarnsLess()
    {
        // So J is not monotone, some strips are negative, and J(L) alone would be no bound.
        var (rule, @case) = (Written.Regular("3"), RuleCases.Written("3/8", "", "1/4,2/3 15/16,5/16"));
        var onLower = RuleCases.Revenue(rule, Written.Curve("0,0 3/8,1 1,0").Points);
        var higher = RuleCases.Revenue(rule, Written.Curve("0,0 3/8,1 15/16,5/16 1,0").Points);
        Assert.True(higher.High < onLower.Low - new Rational(1, 50));
        Assert.InRange(Bound(rule, @case, 200), new Rational(1, 3), higher.Low);
    }

    [Fact]
    public void TheLeafThatTheProofsWorkThroughHasTheirFigures()
    {
        var @case = RuleCases.Written("1/2", "", "");
        var deviation = ExactDeviation.Of(Subject.Alpha, RuleCases.OutlineOf(@case))
            .At(new Rational(1, 8), new Rational(5, 16), pieces: 4, byMiddles: true);
        Assert.Equal((1.0 / 40) - (253.0 / 6084), (double)deviation, tolerance: 1e-6);
        Assert.InRange(Bound(Subject.Alpha, @case, 1000), Written.Number("0.58"), Written.Number("0.581"));
    }

    [Fact]
    public void TheRevenueOnLIsNotDividedByItsMaximum()
    {
        // L is a triangle of height 1/2, and one sample earns its area.
        var best = Bound(Written.Regular("1"), Case.WithPeak(new(0, Grid.One / 2)), 100);
        Assert.InRange(best, new Rational(249, 1000), new Rational(1, 4));
    }

    [Fact]
    public void WithNoLowerEnvelopeTheBoundIsZero() => Assert.Equal(
        0, new RuleTreeCheck(Written.Regular("1,2;.9")).BoundOf(new Leaf(0, 0, 0, Case.Root, 4), Arithmetic.Fast));

    [Fact]
    public void RefiningStopsAtTheLimitOfWork()
    {
        var effort = new Effort(1000, givesUp: false) { MostWork = 20_000 };
        new RuleTreeCheck(Written.Regular("3")).Share(RuleCases.Written("1/2", "", ""), effort, 1, Arithmetic.Fast);
        Assert.InRange(effort.Refinements, 2, 200);
    }

    [Fact]
    public void TheRationalFormGivesAlmostTheSameBounds()
    {
        var (rule, envelope) = (Written.Regular("1,2;.9"), new Envelope(RuleCases.Written("1/2", "", "")));
        var fast = RuleCases.Bound<FixedPoint>(rule, envelope, 8);
        var exact = RuleCases.Bound<ExactNumber>(rule, envelope, 8);
        Assert.True(exact - new Rational(1, 10_000) < fast && fast < exact);
    }

    [Fact]
    public void AfterAnyMovesEachPointOfACurveIsInACellWhoseLineIsBelowItsDeviation() =>
        Seeded.ForAll(RuleCases.Any(3, 14), sample =>
        {
            var (outline, shares) = (RuleCases.OutlineOf(sample.Sample.Case), sample.Shares);
            var (bound, terms) =
                (new DeviationBound<FixedPoint>(sample.Subject, outline), ExactDeviation.Of(sample.Subject, outline));
            var s = ((998 * shares[0] * shares[0]) + 1) / 1000;
            var r = ExactLine.Along(terms.Lower.At(s), terms.Upper.At(s), shares[1]);
            var guide = new FixedGuide<FixedPoint>(0, 0, FixedGuide<FixedPoint>.Even(16));
            var strip = bound.Deviation.Onwards().First(one => s <= Grid.Value(one.V));
            foreach (var (first, second) in shares.Skip(2).Zip(shares.Skip(3)))
            {
                // The lines stray from the cells, and cross them.
                long Near(Rational share) => (long)Exact.Floor(r * (1 + (2 * share)) / 2 * FixedPoint.One);
                strip.Divide((int)Exact.Floor(first * (strip.Count - 1)), new StripLine(Near(first), Near(second)));
                Enumerable.Range(0, strip.Count).ToList().ForEach(cell => strip.Tighten(cell, guide));
                var place = strip.U + 1 + (long)Exact.Floor(second * (strip.V - strip.U - 2));
                strip = strip.V - strip.U > 1 && strip.CutAt(place) is var rest && s > Grid.Value(place) ? rest : strip;
            }

            var across = (s - Grid.Value(strip.U)) / Grid.Value(strip.V - strip.U);
            var deviation = terms.At(s, r, pieces: 4);
            var cells = Enumerable.Range(0, strip.Count).Select(cell => strip[cell]).ToList();
            Assert.Contains(cells, cell =>
                cell.Bottom.At(across) <= r && r <= cell.Top.At(across) && cell.Least.At(across) <= deviation);
            var least = cells.Min(cell => cell.Least.AtU) + cells.Min(cell => cell.Least.AtV);
            Assert.True(strip.Bound <= (strip.V - strip.U) * least);
            var all = bound.Deviation.Onwards().ToList();
            Assert.Equal([0, .. all.Select(one => one.V)], [.. all.Select(one => one.U), Grid.One]);
        }, tests: 200);

    [Theory]
    [InlineData(0)]
    [InlineData(Grid.One)]
    public void AStripIsCutOnlyInside(long place) => Assert.Throws<ArgumentOutOfRangeException>(() =>
        new DeviationBound<FixedPoint>(Subject.Alpha, RuleCases.OutlineOf(RuleCases.Written("1/2", "", "")))
            .Revenue.CutAt(place));

    [Theory]
    [InlineData(0, -1, 5)]
    [InlineData(0, 5, 5)]
    [InlineData(0, 5, Grid.One + 1)]
    [InlineData(2, 0, 5)]
    public void NoWindowOutsideTheRangeIsEverKept(int rank, long from, long to) =>
        Assert.Throws<ArgumentOutOfRangeException>(() =>
            new RuleOnCase<FixedPoint>(Subject.Alpha, RuleCases.OutlineOf(RuleCases.Written("1/2", "", "")))
                .Window(rank, from, to));

    private static Rational Bound(Guarantee subject, Case @case, int refinements) =>
        RuleCases.Bound<FixedPoint>(subject, new Envelope(@case), refinements);

    // Upper points at the vertices and between them leave no room for any other curve.
    private static Case Pinned(SampleCurve curve)
    {
        GridPoint On(Rational q) => new((long)(q * Grid.One), (long)(curve.At(q) * Grid.One));
        var middles = curve.Points.Zip(curve.Points.Skip(1), (from, to) => On((from.Q + to.Q) / 2));
        var (vertices, peak) = (curve.Points.Select(point => On(point.Q)).ToList(), On(curve.Peak).Q);
        return new Case(new(peak, peak), Grid.One, [.. vertices], [.. vertices, .. middles]);
    }
}
