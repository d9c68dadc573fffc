using Erm.Certificates;
using Erm.Certify.Rules;
using Rationals;

namespace Erm.Tests.Rules;

/// <summary>Lemmas 28, 31 and 32: a cell's bound against d at points of the cell.</summary>
public class DeviationTests
{
    private const string Tail = "0.76,0.47 0.955,0.15", Roofs = "0.87,0.37 0.1,0.75";

    /// <summary>A rule, a case's peak and points, and the corner (s, r) of a small cell.</summary>
    public static TheoryData<string, string, string, string, string, string> SmallCells => new()
    {
        // The highest rank takes tuples from two rivals, each charged for its own earning.
        { "3", "0.2", Tail, Roofs, "0.04", "0.25" },
        { "4", "0.2", Tail, Roofs, "0.1", "0.34" },
        { "0,1,0,3;1", "0.2", Tail, Roofs, "0.1", "0.34" },

        // A threshold has jumped across the flat price, and the rival's best earning is inside the range it swept.
        { "3", "0.5", "", "", "0.02", "0.13" },
        { "2", "0.7", "", "", "0.1", "0.8" },

        // Past the peak the lowest rank takes from higher ones, and its threshold on U is past s.
        { "3", "0.2", Tail, Roofs, "0.95", "0.5" },
        { "5", "0.2", Tail, Roofs, "0.93", "0.6" },

        // Only a gain, which counts on fewer tuples than the rank wins on L.
        { "3", "0.2", Tail, Roofs, "0.6", "0.85" },

        // With a discount h falls as r rises, and all that was taken lower down is charged at that h.
        { "1,1.8;.94", "0.6", "", "", "0.1", "0.28" },
        { "1,1.8;.94", "0.6", "", "", "0.1", "0.5" },
        { "1,2,3;.8", "0.2", Tail, Roofs, "0.04", "0.22" },

        // Everyone buys at the posted price.
        { "1,2;.5", "0", "0.9,0.45", "", "0.8", "0.95" },
    };

    [Fact]
    public void ACellsBoundIsAtMostTheDeviationAtEachOfItsPoints() => Seeded.ForAll(RuleCases.Any(4, 7), sample =>
    {
        var (outline, shares) = (RuleCases.OutlineOf(sample.Sample.Case), sample.Shares);
        var (market, terms) = (new Market<FixedPoint>(sample.Rule, outline), ExactDeviation.Of(sample.Rule, outline));
        var size = new Rational(1, 1 << (int)Exact.Floor(shares[0] * 10));
        var u = (long)Exact.Floor(shares[1] * shares[1] * (Grid.One - 1));
        var v = Math.Min(Grid.One, u + 1 + (long)Exact.Floor(size * Math.Max(u, 1000)));
        long Height(long s, Rational share) => (long)Exact.Floor(FixedPoint.One * ExactLine.Along(
            terms.Lower.At(Grid.Value(s)), Exact.Max(1, terms.Lower.At(Grid.Value(s))), share * share));
        Cut CutAt(Rational share) => new(Height(u, share), Height(v, share));
        var (bottom, top) = (CutAt(shares[2]), CutAt(Exact.Min(1, shares[2] + size)));
        var gauges = RuleCases.Gauges(market, FixedPoint.One >> (int)Exact.Floor(shares[3] * 16));
        var cell = new Ground<FixedPoint>(market, u, v).Judge(bottom, top, gauges);

        var across = u == 0 && shares[4] == 0 ? 1 : shares[4];
        var s = ExactLine.Along(Grid.Value(u), Grid.Value(v), across);
        var r = ExactLine.Along(bottom.At(across), top.At(across), shares[5]);
        Assert.True(r < terms.Lower.At(s) || cell.Least.At(across) <= terms.At(s, r, pieces: 8));
    }, tests: 250);

    [Theory]
    [MemberData(nameof(SmallCells))]
    public void ASmallCellsBoundIsBelowTheDeviationAndCloseToIt(
        string rule, string peak, string lower, string upper, string s, string r)
    {
        var outline = RuleCases.OutlineOf(RuleCases.Written(peak, lower, upper));
        var cell = Small<FixedPoint>(Written.Rule(rule), outline, s, r, mostDoubt: 512);
        var (terms, at) = (ExactDeviation.Of(Written.Rule(rule), outline), Grid.Value(Steps(s)));
        var (least, height) = (cell.Least.At(0), cell.Bottom.At(0));
        Assert.True(least <= terms.At(at, height, pieces: 6));
        var estimate = terms.At(at, height, pieces: 64, byMiddles: true);

        // The estimate errs where K jumps.
        var size = Rational.Abs(estimate);
        Assert.True(size > new Rational(1, 100) && Rational.Abs(estimate - least) < (size + new Rational(1, 4)) / 250);
    }

    [Theory]
    [MemberData(nameof(SmallCells))]
    public void TheIntegerFormIsAtMostTheRationalOneOnTheSameCell(
        string rule, string peak, string lower, string upper, string s, string r)
    {
        var outline = RuleCases.OutlineOf(RuleCases.Written(peak, lower, upper));
        var fast = Small<FixedPoint>(Written.Rule(rule), outline, s, r, mostDoubt: long.MaxValue).Least;
        var exact = Small<ExactNumber>(Written.Rule(rule), outline, s, r, mostDoubt: long.MaxValue).Least;
        Assert.InRange(fast.AtU, exact.AtU - (FixedPoint.One >> 12), exact.AtU);
        Assert.InRange(fast.AtV, exact.AtV - (FixedPoint.One >> 12), exact.AtV);
    }

    [Fact]
    public void TheEarningOnTheHullIsNotLeastAtACorner()
    {
        // At one quantile it dips between the ends, and a cell's bound must be below the dip.
        var (rule, outline) = (Written.Rule("1;.9"), RuleCases.OutlineOf(RuleCases.Written("0.5", "", "")));
        var (terms, s) = (ExactDeviation.Of(rule, outline), new Rational(1, 16));
        var (low, middle, high) = (new Rational(1, 8), new Rational(3, 16), new Rational(1, 1));
        Assert.True(terms.Earning(s, middle) < Exact.Min(terms.Earning(s, low), terms.Earning(s, high)));

        var market = new Market<FixedPoint>(rule, outline);
        var (bottom, top) = (new Cut(FixedPoint.One / 8, FixedPoint.One / 8), new Cut(FixedPoint.One, FixedPoint.One));
        var cell = new Ground<FixedPoint>(market, (Grid.One / 16) - 1, Grid.One / 16)
            .Judge(bottom, top, RuleCases.Gauges(market, long.MaxValue));
        Assert.True(cell.Least.At(1) <= terms.At(s, middle, pieces: 1));
    }

    [Lemma]
    internal void AWindowEnclosesTheLossOverAnyPartOfIt(Rational first, Rational second)
    {
        // With two samples K is constant, and here b(x) = 2x is above h = 1/4 on all of the window.
        var market = new Market<FixedPoint>(Rule.Default, RuleCases.OutlineOf(RuleCases.Written("1/2", "", "")));
        var window = new Window<FixedPoint>(market, winner: 1, Grid.One / 4, Grid.One / 2);
        var (start, end) = ((1 + Exact.Min(first, second)) / 4, (1 + Exact.Max(first, second)) / 4);
        var density = window.Density(rank: 0, Affine<FixedPoint>.OfSteps(Grid.One / 8));
        var h = Affine<FixedPoint>.OfSteps(Grid.One / 4);
        window.Loss(density, h, Affine<FixedPoint>.Of(start), Affine<FixedPoint>.Of(end))
            .AssertEncloses((end - start) * (start + end - new Rational(1, 4)), 0, 0, 0);
    }

    [Lemma(60)]
    internal void NothingIsGainedOrLostOnL(SampleCase sample, Rational share)
    {
        var terms = ExactDeviation.Of(Written.Rule("1,2,4;.9"), RuleCases.OutlineOf(sample.Case));
        var s = (share + new Rational(1, 1000)) / new Rational(1002, 1000);
        Assert.True(terms.Lower.At(s) == 0 || terms.At(s, terms.Lower.At(s), pieces: 2) == 0);
    }

    private static long Steps(string number) => (long)Exact.Floor(Written.Number(number) * Grid.One);

    private static Cell Small<T>(Rule rule, Outline outline, string s, string r, long mostDoubt)
        where T : struct, IScalar<T>
    {
        var (market, height) = (new Market<T>(rule, outline), Steps(r) * FixedPoint.One / Grid.One);
        return new Ground<T>(market, Steps(s), Steps(s) + 16).Judge(
            new Cut(height, height), new Cut(height + 4096, height + 4096), RuleCases.Gauges(market, mostDoubt));
    }
}
