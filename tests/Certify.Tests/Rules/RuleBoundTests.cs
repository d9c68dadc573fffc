using Erm.Certificates;
using Erm.Certify.Cases;
using Erm.Certify.Curves;
using Erm.Certify.Rules;
using Erm.Certify.Verdicts;
using Rationals;

namespace Erm.Tests.Rules;

/// <summary>Lemmas 28 and 33: the bound on a whole case, against exact revenues.</summary>
public class RuleBoundTests
{
    [Fact]
    public void EveryBoundOnACaseIsAtMostTheRevenueOfACurveInIt() => Seeded.ForAll(RuleCases.Any(4, 0), sample =>
    {
        var revenue = RuleCases.Revenue(sample.Rule, sample.Sample.Curve.Points);
        Assert.All(Bounds(sample.Rule, sample.Sample.Case, 60), bound => Assert.True(bound <= revenue.High));
    }, tests: 60);

    [Fact]
    public void NothingOverflowsAtTheLimits() => Seeded.ForAll(RuleCases.Any(RuleTreeCheck.MostSamples, 1), sample =>
    {
        var rule = sample.Shares[0] < new Rational(1, 4) ? Written.Rule("1,2,1073741824;.000001") : sample.Rule;
        Assert.True(Bounds(rule, sample.Sample.Case with { Ceiling = Case.HighestCeiling }, 12).Max() <= 1);
    }, tests: 150);

    [Theory]
    [InlineData("1", "0,0 1/2,1 1,0")]
    [InlineData("2", "0,0 5/8,1 31/32,1/8 1,0")]
    [InlineData("3", "0,0 3/8,1 15/16,5/16 1,0")]
    [InlineData("5", "0,1 7/8,1/2 1,1/8")]
    [InlineData("1,1.8;.94", "0,0 7/8,1 31/32,1/2 1,1/32")]
    [InlineData("0,2,3;.7", "0,3/4 1/4,1 1,1/4")]
    public void OnAPinnedCurveTheBoundComesCloseToItsRevenue(string text, string points)
    {
        var (rule, curve) = (Written.Rule(text), Written.Curve(points));
        var revenue = rule == Rule.Default ? ErmRevenue.Enclose(curve.Curve, 9) : RuleCases.Revenue(rule, curve.Points);
        var best = Bounds(rule, Pinned(curve), 500).Max();
        Assert.InRange(best, revenue.Low - new Rational(1, 1000), revenue.Low);
    }

    [Fact]
    public void TheBoundIsBelowTheRevenueOnLWhereAHigherCurveEarnsLess()
    {
        // So J is not monotone, some strips are negative, and J(L) alone would be no bound.
        var (rule, @case) = (Rule.ErmOn(3), RuleCases.Written("3/8", "", "1/4,2/3 15/16,5/16"));
        var onLower = RuleCases.Revenue(rule, Written.Curve("0,0 3/8,1 1,0").Points);
        var higher = RuleCases.Revenue(rule, Written.Curve("0,0 3/8,1 15/16,5/16 1,0").Points);
        Assert.True(higher.High < onLower.Low - new Rational(1, 50));
        Assert.InRange(Bounds(rule, @case, 200).Max(), new Rational(1, 3), higher.Low);
    }

    [Fact]
    public void TheRevenueOnLIsNotDividedByItsMaximum()
    {
        // L is a triangle of height 1/2, and one sample earns its area.
        var best = Bounds(Rule.ErmOn(1), Case.WithPeak(new(0, Grid.One / 2)), 100).Max();
        Assert.InRange(best, new Rational(249, 1000), new Rational(1, 4));
    }

    [Fact]
    public void WithNoLowerEnvelopeTheBoundIsZero() =>
        Assert.Equal([Rational.Zero], Bounds(Written.Rule("1,2;.9"), Case.Root, 10));

    [Fact]
    public void RefiningStopsAtTheLimitOfWork()
    {
        var outline = RuleCases.OutlineOf(RuleCases.Written("1/2", "", ""));
        var market = new Market<FixedPoint>(Rule.ErmOn(3), outline) { Work = DeviationBound.MostWork - 20_000 };
        Assert.InRange(DeviationBound.Refinements(market).Take(1000).Count(), 2, 200);
    }

    [Fact]
    public void TheRationalFormGivesAlmostTheSameBounds()
    {
        var (rule, envelope) = (Written.Rule("1,2;.9"), new Envelope(RuleCases.Written("1/2", "", "")));
        var fast = DeviationBound.Refinements(rule, envelope, Arithmetic.Fast).ElementAt(8).Value;
        var exact = DeviationBound.Refinements(rule, envelope, Arithmetic.Rational).ElementAt(8).Value;
        Assert.True(exact - new Rational(1, 10_000) < fast && fast < exact);
    }

    [Fact]
    public void AfterAnyRefinementsEachPointOfACurveIsInACellWhoseLineIsBelowItsDeviation() =>
        Seeded.ForAll(RuleCases.Any(3, 10), sample =>
        {
            var (outline, shares) = (RuleCases.OutlineOf(sample.Sample.Case), sample.Shares);
            var market = new Market<FixedPoint>(sample.Rule, outline);
            var terms = ExactDeviation.Of(sample.Rule, outline);
            var gauge = outline.Lower.Concat(outline.Upper).Select(vertex => vertex.S).Distinct().Order().ToList();
            var (first, gauges) = ((int)Exact.Floor(shares[0] * (gauge.Count - 2)), RuleCases.Gauges(market, 1 << 16));
            var strip = DeviationStrip<FixedPoint>.Over(market, gauge[first], gauge[first + 1], gauges);
            foreach (var share in shares.Take((int)Exact.Floor(shares[1] * 10)))
            {
                var parts = strip.Refined(gauges).DefaultIfEmpty(strip).ToList();
                Assert.Equal((strip.U, strip.V - strip.U), (parts[0].U, parts.Sum(part => part.V - part.U)));
                strip = (DeviationStrip<FixedPoint>)(2 * share < 1 ? parts[0] : parts[^1]);
            }

            var across = ((998 * shares[2]) + 1) / 1000;
            var s = ExactLine.Along(Grid.Value(strip.U), Grid.Value(strip.V), across);
            var r = ExactLine.Along(terms.Lower.At(s), terms.Upper.At(s), shares[3]);
            var deviation = terms.At(s, r, pieces: 4);
            Assert.Contains(strip.Cells, cell =>
                cell.Bottom.At(across) <= r && r <= cell.Top.At(across) && cell.Least.At(across) <= deviation);
            var least = strip.Cells.Min(cell => cell.Least.AtU) + strip.Cells.Min(cell => cell.Least.AtV);
            Assert.True(strip.Bound <= (strip.V - strip.U) * least);
        }, tests: 200);

    private static List<Rational> Bounds(Rule rule, Case @case, int refinements) =>
    [
        .. DeviationBound.Refinements(rule, new Envelope(@case), Arithmetic.Fast)
            .Take(refinements + 1).Select(bound => bound.Value),
    ];

    // Upper points at the vertices and between them leave no room for any other curve.
    private static Case Pinned(SampleCurve curve)
    {
        GridPoint On(Rational q) => new((long)(q * Grid.One), (long)(curve.At(q) * Grid.One));
        var middles = curve.Points.Zip(curve.Points.Skip(1), (from, to) => On((from.Q + to.Q) / 2));
        var (vertices, peak) = (curve.Points.Select(point => On(point.Q)).ToList(), On(curve.Peak).Q);
        return new Case(new(peak, peak), Grid.One, [.. vertices], [.. vertices, .. middles]);
    }
}
