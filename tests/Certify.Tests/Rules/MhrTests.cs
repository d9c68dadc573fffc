using System.Numerics;
using Erm.Certificates;
using Erm.Certificates.Classes;
using Erm.Certify.Cases;
using Erm.Certify.Classes;
using Erm.Certify.Rules;
using Erm.Certify.Rules.AffineArithmetic;
using Erm.Certify.Rules.Deviation;
using Erm.Certify.Rules.Witnesses;
using Erm.Certify.Verdicts;
using FsCheck;
using FsCheck.Fluent;
using Rationals;

namespace Erm.Tests.Rules;

/// <summary>Lemmas 40 and 42 to 44: what a lower bound needs for the MHR class.</summary>
public class MhrTests
{
    private const DistributionClass Mhr = DistributionClass.Mhr;

    private static readonly Arbitrary<(PriceCurve Prices, Rule Rule, Rational[] Shares)> Samples = Arb.From(
        from curve in SampleCurve.Any.Generator
        from rule in RuleCases.Rich(3)
        from shares in SampleCurve.Fractions.ArrayOf(12)
        select (PriceCurve.Of(curve.Curve), rule, shares));

    [Lemma(1500)]
    internal void ATableEnclosesItsFunctionOverAnyRange(Rational start, Rational length, Rational place)
    {
        var u = (long)Exact.Floor(start * (FixedPoint.One - 1));
        var form = Affine<FixedPoint>.Across(u, Math.Min(FixedPoint.One, u + (2L << (int)Exact.Floor(length * 27))));
        Rational[] at = [(2 * place) - 1, 0, 0, 0];
        foreach (var (power, table) in new[] { MhrTable.Chance, MhrTable.ChanceOverPlace, MhrTable.Density }.Index())
        {
            var s = Exact.Max(form.At(at), new Rational(1, FixedPoint.One));
            var (low, high) = Exponential.OfMinus((1 / s) - 1, 100);
            table.At(form).AssertEncloses(low / Rational.Pow(s, power), at);
            table.At(form).AssertEncloses(high / Rational.Pow(s, power), at);
        }
    }

    [Fact]
    public void EachDistributionLiesBetweenTheEnvelopesOfACaseThatHasIt() => Seeded.ForAll(Samples, sample =>
    {
        var (prices, _, shares) = sample;
        var @case = CaseAround(prices, shares);
        var envelope = MhrCase.EnvelopeOf(@case);
        Assert.False(envelope.IsEmpty);
        Assert.True(MhrCase.PeakRevenue(@case) >= ScaleOf(prices) * prices.Optimum(Mhr, 60).Low);
        foreach (var q in shares.Select(share => (long)Exact.Floor(share * (Grid.One - 1))).Append(@case.Peak.High))
        {
            Assert.True(Envelope.PieceAt(envelope.Lower, q).At(q) <= Height(prices, q));
            Assert.All(
                envelope.Roofs.Where(roof => roof.From <= q && q <= roof.To),
                roof => Assert.True(roof.Line.At(q) >= Height(prices, q)));
        }
    }, tests: 300);

    [Fact]
    public void ALeafsBoundIsAtMostTheShareOnADistributionInItsCase() => Seeded.ForAll(Samples, sample =>
    {
        var subject = new Guarantee(sample.Rule, Mhr);
        var leaf = new Leaf(0, 0, 0, CaseAround(sample.Prices, sample.Shares), Label: 4);
        var bound = new RuleTreeCheck(subject).BoundOf(leaf, Arithmetic.Fast);
        Assert.True(bound <= RuleRevenue.Enclose(subject, sample.Prices, 8).High);
    }, tests: 40);

    [Fact]
    public void AShiftToAnAnchorStaysUnderItsRoofs() => Seeded.ForAll(Samples, sample =>
    {
        var (prices, _, shares) = sample;
        var (c, ceiling) = (prices.MhrPeak, Case.HighestCeiling);
        var z = Exact.Min(1, c * ExactLine.Along(new Rational(81, 100), new Rational(5, 4), shares[0]));
        var anchor = (long)Exact.Floor(z / (1 + z) * Grid.One);
        var kappa = c > new Rational(1, 1000) ? new Rational(anchor, Grid.One - anchor) / c : 1;
        anchor = c > new Rational(1, 1000) ? anchor : 0;
        var roofs = MhrCase.EnvelopeOf(new Case(new(anchor, anchor), ceiling, [], [])).Roofs;
        foreach (var q in shares.Select(share => (long)Exact.Floor(share * (Grid.One - 1))))
        {
            var height = ScaleOf(prices) * prices.Price(new Rational(q, Grid.One - q) / kappa) * (1 - Grid.Value(q));
            Assert.All(
                roofs.Where(roof => roof.From <= q && q <= roof.To), roof => Assert.True(roof.Line.At(q) >= height));
        }
    }, tests: 300);

    [Theory]
    [InlineData(1, "5.778")]
    [InlineData(2, "7.36875")]
    [InlineData(3, "8.7705")]
    public void TheSurchargeHasItsRootsRoundedUp(int samples, string curvature) => Assert.Equal(
        Written.Number(curvature) / 128,
        new RuleTreeCheck(Written.Mhr($"{samples}")).Surcharge(Case.Root with { Ceiling = Case.HighestCeiling }));

    [Lemma(500)]
    internal void TheMomentsOfAnEarningAreWithinTheirBounds(Rational share)
    {
        // The posted price is reached a distance t before the shifted peak, and t is at most 1.
        var t = 1 - (8 * share);
        var earning = t < 0
            ? (1 - (t * 5 / 4)) * Exponential.OfMinus(-t, 40).High
            : (1 - (t * 4 / 5)) / Exponential.OfMinus(t, 40).Low;
        Assert.True(Exact.Max(1, Rational.Abs(t)) * earning <= Written.Number("1.05"));
        Assert.True(t * t * earning <= Written.Number("2.25"));
    }

    [Fact]
    public void ADistributionIsWithinTheSurchargeOfTheChordBetweenItsShifts() => Seeded.ForAll(Samples, sample =>
    {
        var (prices, rule, shares) = sample;
        var (subject, c) = (new Guarantee(rule, Mhr), prices.MhrPeak);
        var factor = Exact.Min(1 + ((1 + (10 * shares[0])) / 100), 1 / Exact.Max(c, new Rational(1, 2)));
        Rational Shifted(Rational kappa)
        {
            var table = new PriceTable(
                [.. prices.Pieces.Select(piece => piece.Start with { Z = piece.Start.Z * kappa })],
                prices.Pieces[^1].Slope / kappa);
            var shifted = PriceCurve.Create(table, (_, cause) => new ArgumentException(cause));
            return RuleRevenue.Enclose(subject, shifted, 9).High * shifted.Optimum(Mhr, 50).High
                / (prices.Price(c) * Exponential.OfMinus(kappa * c, 50).Low);
        }

        var ceiling = (long)Exact.Ceiling(factor * factor * Grid.One);
        var surcharge = new RuleTreeCheck(subject).Surcharge(Case.Root with { Ceiling = ceiling });
        var chord = (Shifted(factor) + Shifted(1 / factor)) / 2;
        Assert.True(factor == 1 || RuleRevenue.Enclose(subject, prices, 9).Low >= chord - surcharge);
    }, tests: 25);

    private static Rational ScaleOf(PriceCurve prices) => new Rational(3, 4) / prices.Price(prices.MhrPeak);

    private static Rational Height(PriceCurve prices, long q) =>
        ScaleOf(prices) * prices.Price(new Rational(q, Grid.One - q)) * (1 - Grid.Value(q));

    // A peak interval of any width, and points just below and just above the curve.
    private static Case CaseAround(PriceCurve prices, Rational[] shares)
    {
        var peak = prices.MhrPeak / (1 + prices.MhrPeak) * Grid.One;
        var interval = new PeakInterval(
            (long)Exact.Floor(peak * (1 - Rational.Pow(shares[0], 4))),
            (long)Exact.Ceiling(ExactLine.Along(peak, MhrCase.Root.Peak.High, Rational.Pow(shares[1], 4))));
        var places = shares.Skip(2).Select(share => (long)Exact.Floor(share * (Grid.One - 1))).ToList();
        var count = (int)Exact.Floor(shares[2] * places.Count);
        GridPoint At(long q, Func<Rational, BigInteger> round) => new(q, (long)round(Height(prices, q) * Grid.One));
        return new Case(
            interval,
            Grid.One,
            [.. places.Take(count).Select(q => At(q, Exact.Floor))],
            [.. places.TakeLast(count).Select(q => At(q, Exact.Ceiling))]);
    }
}
