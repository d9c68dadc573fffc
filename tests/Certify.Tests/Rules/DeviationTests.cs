using Erm.Certificates;
using Erm.Certify.Rules.AffineArithmetic;
using Erm.Certify.Rules.Deviation;
using Erm.Certify.Rules.Steering;
using Rationals;

namespace Erm.Tests.Rules;

/// <summary>Lemmas 28, 31, 32 and 41: a cell's bound against d at points of the cell.</summary>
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

        // Each rank has its own earnings, and on MHR its own chances.
        { "1,1.3;.6,.83;1", "0.2", Tail, Roofs, "0.1", "0.34" },
        { "mhr 3", "0.2", Tail, Roofs, "0.6", "0.85" },
        { "mhr 1,1.65,2.35;.48,.79,.92;1", "0.2", Tail, Roofs, "0.5", "0.85" },
        { "mhr 1,1.3;.6,.83;1", "0.2", Tail, Roofs, "0.4", "0.8" },

        // A markup earns on the chord to an earlier vertex; and nothing, once it is past the top price.
        { "1;1;1.2", "0.2", Tail, Roofs, "0.6", "0.9" },
        { "mhr 1;1;.9,1.2", "0.2", Tail, Roofs, "0.6", "0.9" },
        { "1,2;1,1;.96,2.4", "0.2", Tail, Roofs, "0.2", "0.6" },
    };

    [Fact]
    public void ACellsBoundIsAtMostTheDeviationAtEachOfItsPoints() => Seeded.ForAll(RuleCases.Any(4, 8), sample =>
    {
        var (outline, shares) = (RuleCases.OutlineOf(sample.Sample.Case), sample.Shares);
        var onCase = new RuleOnCase<FixedPoint>(sample.Subject, outline);
        var terms = ExactDeviation.Of(sample.Subject, outline);
        var size = new Rational(1, 1 << (int)Exact.Floor(shares[0] * 10));
        var u = (long)Exact.Floor(shares[1] * shares[1] * (Grid.One - 1));
        var v = Math.Min(Grid.One, u + 1 + (long)Exact.Floor(size * Math.Max(u, 1000)));
        long Height(long s, Rational share) => (long)Exact.Floor(FixedPoint.One * ExactLine.Along(
            terms.Lower.At(Grid.Value(s)), Exact.Max(1, terms.Lower.At(Grid.Value(s))), share * share));
        StripLine LineAt(Rational share) => new(Height(u, share), Height(v, share));
        var (bottom, top) = (LineAt(shares[2]), LineAt(Exact.Min(1, shares[2] + size)));

        // Half of the gauges are in no order, and stray from [0, 1].
        var vertex = (int)Exact.Floor(shares[6] * (outline.Lower.Length - 1));
        var guide = new FixedGuide<FixedPoint>(vertex, vertex, 2 * shares[7] < 1
            ? FixedGuide<FixedPoint>.Even(1 << (int)Exact.Floor(shares[3] * 8))
            : [.. shares.Select(x => (long)Exact.Floor(((3 * x) - 1) * Grid.One))]);
        var line = new StripTerms<FixedPoint>(onCase, u, v).Deviation(bottom, top, guide).LineBelow();

        var across = u == 0 && shares[4] == 0 ? 1 : shares[4];
        var s = ExactLine.Along(Grid.Value(u), Grid.Value(v), across);
        var r = ExactLine.Along(bottom.At(across), top.At(across), shares[5]);
        Assert.True(r < terms.Lower.At(s) || line.At(across) <= terms.At(s, r, pieces: 8));
    }, tests: 400);

    [Theory]
    [MemberData(nameof(SmallCells))]
    public void ASmallCellsBoundIsBelowTheDeviationAndCloseToIt(
        string rule, string peak, string lower, string upper, string s, string r)
    {
        var outline = RuleCases.OutlineOf(RuleCases.Written(peak, lower, upper));
        var line = Small<FixedPoint>(rule, outline, s, r, isFine: true);
        var (terms, at) = (ExactDeviation.Of(RuleCases.Subject(rule), outline), Grid.Value(Steps(s)));
        var (least, height) = (line.At(0), Grid.Value(Steps(r)));
        Assert.True(least <= terms.At(at, height, pieces: 6));
        var estimate = terms.At(at, height, pieces: 64, byMiddles: true);

        // The estimate errs where K jumps.
        var size = Rational.Abs(estimate);
        Assert.InRange((double)size, 0.01, 5);
        Assert.Equal((double)estimate, (double)least, tolerance: ((double)size + 0.25) / 250);
    }

    [Theory]
    [MemberData(nameof(SmallCells))]
    public void TheIntegerFormIsAtMostTheRationalOneOnTheSameCell(
        string rule, string peak, string lower, string upper, string s, string r)
    {
        var outline = RuleCases.OutlineOf(RuleCases.Written(peak, lower, upper));
        var fast = Small<FixedPoint>(rule, outline, s, r, isFine: false);
        var exact = Small<ExactNumber>(rule, outline, s, r, isFine: false);
        Assert.InRange(fast.AtU, exact.AtU - (FixedPoint.One >> 12), exact.AtU);
        Assert.InRange(fast.AtV, exact.AtV - (FixedPoint.One >> 12), exact.AtV);
    }

    [Theory]
    [InlineData("1;1;1", true)]
    [InlineData("1;1;1.2", false)]
    [InlineData("1;1;.9,1", false)]
    public void OnlyTheFactorOneAloneIsSparedItsOwnLoss(string rule, bool isSpared)
    {
        var outline = RuleCases.OutlineOf(RuleCases.Written("1/2", "", ""));
        var onCase = new RuleOnCase<FixedPoint>(RuleCases.Subject(rule), outline);
        Assert.Equal(isSpared, onCase.EarningsOf[0].PostsOwnPrice);
    }

    [Fact]
    public void TheEarningOnTheHullIsNotLeastAtACorner()
    {
        // At one quantile it dips between the ends, and a cell's bound must be below the dip.
        var (rule, outline) = (Written.Regular("1;.9"), RuleCases.OutlineOf(RuleCases.Written("0.5", "", "")));
        var (terms, s) = (ExactDeviation.Of(rule, outline), new Rational(1, 16));
        var (low, middle, high) = (new Rational(1, 8), new Rational(3, 16), new Rational(1, 1));
        Assert.True(terms.Earning(0, s, middle) < Exact.Min(terms.Earning(0, s, low), terms.Earning(0, s, high)));

        var strip = new StripTerms<FixedPoint>(new(rule, outline), (Grid.One / 16) - 1, Grid.One / 16);
        var (bottom, top) = (FixedPoint.One / 8, FixedPoint.One);
        var form = strip.Deviation(new(bottom, bottom), new(top, top), new FixedGuide<FixedPoint>(0, 1, [0]));
        Assert.True(form.LineBelow().At(1) <= terms.At(s, middle, pieces: 1));
    }

    [Lemma]
    internal void AWindowEnclosesTheLossOverAnyPartOfIt(Rational first, Rational second)
    {
        // With two samples K is constant, and here b(x) = 2x is above h = 1/4 on all of the window.
        var onCase = new RuleOnCase<FixedPoint>(Subject.Alpha, RuleCases.OutlineOf(RuleCases.Written("1/2", "", "")));
        var window = onCase.Window(rank: 1, Grid.One / 4, Grid.One / 2);
        var (start, end) = ((1 + Exact.Min(first, second)) / 4, (1 + Exact.Max(first, second)) / 4);
        var s = new StripTerms<FixedPoint>(onCase, Grid.One / 16, Grid.One / 8);
        var h = Affine<FixedPoint>.OfSteps(Grid.One / 4);
        window.Loss(rank: 0, s, h, Affine<FixedPoint>.Of(start), Affine<FixedPoint>.Of(end))
            .AssertEncloses((end - start) * (start + end - new Rational(1, 4)), 0, 0, 0);
    }

    [Lemma(60)]
    internal void NothingIsGainedOrLostOnL(SampleCase sample, Rational share)
    {
        var terms = ExactDeviation.Of(RuleCases.Subject("1,2,4;.9,1,1.1;1"), RuleCases.OutlineOf(sample.Case));
        var s = (share + new Rational(1, 1000)) / new Rational(1002, 1000);
        Assert.True(terms.Lower.At(s) == 0 || terms.At(s, terms.Lower.At(s), pieces: 2) == 0);
    }

    private static long Steps(string number) => (long)Exact.Floor(Written.Number(number) * Grid.One);

    private static StripLine Small<T>(string rule, Outline outline, string s, string r, bool isFine)
        where T : struct, IScalar<T>
    {
        var (subject, height) = (RuleCases.Subject(rule), Steps(r) * FixedPoint.One / Grid.One);
        var onCase = new RuleOnCase<T>(subject, outline);
        IGuide<T> guide = isFine
            ? new Guide<T>(onCase, new Jumps(subject.Rule, onCase.Lower)) { Tolerance = 1 << 12 }
            : new FixedGuide<T>(0, outline.Lower.Length - 1, FixedGuide<T>.Even(4));
        return new StripTerms<T>(onCase, Steps(s), Steps(s) + 16)
            .Deviation(new(height, height), new(height + 4096, height + 4096), guide).LineBelow();
    }
}
