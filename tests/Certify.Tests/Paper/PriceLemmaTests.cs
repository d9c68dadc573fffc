using Erm.Certificates;
using Erm.Certify.Programs;
using FsCheck;
using FsCheck.Fluent;
using Rationals;

namespace Erm.Tests.Paper;

/// <summary>The paper's lemmas on prices and on w. Labels in parentheses are the paper's.</summary>
public class PriceLemmaTests
{
    private static readonly Arbitrary<(SampleCurve Curve, int N)> CurvesAndSizes =
        SampleCurve.With(Gen.Elements(2, 3, 4, 6, 8, 12, 16));

    // (lem:increase)
    [Fact]
    public void PricesRiseAndAreFlatOnlyOnAFinalSegment() => Seeded.ForAll(CurvesAndSizes, sample =>
    {
        var quantiles = Quantiles(sample.Curve, sample.N).SkipLast(1).ToList();
        var prices = quantiles.ConvertAll(sample.Curve.Price);
        foreach (var (earlier, later) in prices.Zip(prices.Skip(1)))
        {
            Assert.True(earlier < later || (earlier == later && later == prices[^1]));
        }
    });

    // (lem:wCons)
    [Fact]
    public void PhiIsTheLeastValueOverTheFeasibleW() => Seeded.ForAll(CurvesAndSizes, sample =>
    {
        var (curve, quantiles) = (sample.Curve, Quantiles(sample.Curve, sample.N));
        var program = new PaperLowerProgram(new Gauge(quantiles), 0);
        var revenues = quantiles.ConvertAll(curve.At);
        foreach (var w in program.Indicators.Where(w => quantiles[w.S] < 1))
        {
            var test = program.Test(w).At(revenues);
            var least = Enumerable.Range(0, 2)
                .Where(value => value * test >= 0 && (1 - value) * test <= 0)
                .Min(value => (value * revenues[w.S]) + ((1 - value) * revenues[w.T]));
            Assert.True(least == curve.Phi(quantiles[w.S], quantiles[w.T]));
        }
    });

    // (lem:wMon). The paper breaks a tie towards the less revenue, and our programs' proofs towards the lower sample.
    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void WRisesWithXAndFallsWithY(bool tiesPayLess) => Seeded.ForAll(CurvesAndSizes, sample =>
    {
        var (curve, q) = (sample.Curve, Quantiles(sample.Curve, sample.N));
        bool W(int s, int t) => s != t && curve.ComparePrices(q[s], q[t]) is var sign
            && (sign > 0 || (sign == 0 && tiesPayLess && curve.At(q[s]) < curve.At(q[t])));
        foreach (var (s, t) in MilpProgram.Triangle(q.Count).Where(w => W(w.S, w.T)))
        {
            Assert.True(s + 1 == q.Count || W(s + 1, t));
            Assert.True(t == 0 || W(s, t - 1));
        }
    });

    // (lem:fewError)
    [Fact]
    public void AtMostTwoNMinusThreeCellsAreIndefinite() => Seeded.ForAll(SampleCurve.With(Gen.Choose(2, 16)), sample =>
        Assert.InRange(IndefiniteCells(sample.Curve, sample.Extra), 0, (2 * sample.Extra) - 3));

    [Fact]
    public void TheCountOfIndefiniteCellsIsAttained() =>
        Assert.Equal((2 * 3) - 3, IndefiniteCells(SampleCurve.Through([new(new(1, 3), 1), new(1, new(1, 10))]), 3));

    [Fact]
    public void TheGeneratorReachesTheEdgeCases()
    {
        List<(SampleCurve Curve, int N)> seen = [];
        Seeded.ForAll(CurvesAndSizes, seen.Add);
        Assert.Contains(seen, sample => sample.Curve.At(0) > 0);
        Assert.Contains(seen, sample => sample.Curve.At(1) > 0);
        Assert.Contains(seen, sample => sample.Curve.At(1) == 0);
        Assert.Contains(seen, sample => sample.Curve.Peak == 0);
        Assert.Contains(seen, sample => sample.Curve.Peak == 1);
        Assert.Contains(seen, sample => Quantiles(sample.Curve, sample.N) is var q
            && MilpProgram.Triangle(q.Count - 1).Any(w => sample.Curve.ComparePrices(q[w.S], q[w.T]) == 0));
    }

    private static int IndefiniteCells(SampleCurve curve, int n) => MilpProgram.Triangle(n).Count(cell =>
    {
        bool W(Indicator w) => w.S != w.T && curve.ComparePrices(new Rational(w.S, n), new Rational(w.T, n)) > 0;
        var (far, near) = PaperLowerProgram.Corners(cell.S, cell.T);
        return W(far) != W(near);
    });

    private static List<Rational> Quantiles(SampleCurve curve, int n) =>
        [.. Gauge.Uniform(n).Points.Concat(curve.Points.Select(point => point.Q)).DistinctBy(ExactText.Format).Order()];
}
