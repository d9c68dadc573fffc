using Erm.Certificates;
using Erm.Certify.Cases;
using Erm.Certify.Rules.AffineArithmetic;
using Erm.Certify.Rules.Deviation;
using Rationals;

namespace Erm.Tests.Rules;

/// <summary>Lemma 30.</summary>
public class ChordTests
{
    [Lemma(300)]
    internal void EachPieceOfUIsOnOrAboveARoofThatAppliesOnAllOfIt(SampleCase sample)
    {
        var envelope = new Envelope(sample.Case);
        var points = new Outline(envelope).Upper.Select(end => new GridPoint(Grid.One - end.S, end.R)).ToList();
        points.Reverse();
        Assert.Equal((0, Grid.One), (points[0].Q, points[^1].Q));
        Assert.All(points.Zip(points.Skip(1)).Where(piece => piece.First.Q != piece.Second.Q), piece => Assert.Contains(
            envelope.Roofs,
            roof => roof.From <= piece.First.Q && piece.First.Q < piece.Second.Q && piece.Second.Q <= roof.To
                && !roof.Line.PassesAbove(piece.First) && !roof.Line.PassesAbove(piece.Second)));
    }

    [Fact]
    public void AChordHoldsTheThresholdAtEveryPriceInItsRange() => Seeded.ForAll(RuleCases.Any(1, 4), sample =>
    {
        var (outline, shares) = (RuleCases.OutlineOf(sample.Sample.Case), sample.Shares);
        foreach (var vertices in (Vertex[][])[outline.Lower, outline.Upper])
        {
            // The range lies about a vertex's price, and may be a few steps long or very long.
            var (envelope, exact) = (new Polyline(vertices), ExactLine.Of(vertices));
            var vertex = vertices[1 + (int)Exact.Floor(shares[0] * (vertices.Length - 2))];
            var kink = Math.Min(1 << 30, vertex.R * Grid.One / vertex.S);
            var length = 3L << (int)Exact.Floor(shares[1] * 20);
            var low = Math.Max(0, kink - (long)Exact.Floor(((3 * shares[2]) - 1) * length));
            var chord = envelope.ReachOver(low, low + length);
            Assert.Equal(Exact.Floor(Grid.One * exact.Reach(Grid.Value(low))), envelope.Reach(low));
            Rational[] prices = [low + (shares[3] * length), kink + shares[3], low, low + new Rational(length, 2)];
            foreach (var price in prices)
            {
                var line = ExactLine.Along(chord.AtStart, chord.AtEnd, (price - low + (4 * shares[2]) - 2) / length);
                var isInRange = low <= price && price <= low + length;
                Assert.True(!isInRange || (Grid.One * exact.Reach(price / Grid.One)) - line is var excess
                    && -chord.Under <= excess && excess <= chord.Over);
            }
        }
    }, tests: 500);

    [Fact]
    public void AllThatHoldsOnLIsEnclosedAcrossAnyStrip() => Seeded.ForAll(RuleCases.Any(3, 3), sample =>
    {
        var (outline, shares) = (RuleCases.OutlineOf(sample.Sample.Case), sample.Shares);
        var onCase = new RuleOnCase<FixedPoint>(sample.Subject, outline);
        var terms = ExactDeviation.Of(sample.Subject, outline);
        var u = (long)Exact.Floor(shares[0] * shares[0] * (Grid.One - 1));
        var v = Math.Min(Grid.One, u + (1L << (int)Exact.Floor(shares[1] * 19)));
        var form = Affine<FixedPoint>.Across(u * Steps.Units, v * Steps.Units);
        Rational[] at = [u == 0 && shares[2] == 0 ? 0 : (2 * shares[2]) - 1, 0, 0, 0];
        var (s, height) = (form.At(at), onCase.Lower.HeightAt(form));
        var price = Price<FixedPoint>.On(onCase.Lower, form, height);
        height.AssertEncloses(terms.Lower.At(s), at);
        Assert.True(new StripTerms<FixedPoint>(onCase, u, v).Revenue().Below.At(at) <= terms.Revenue(s));
        foreach (var rank in onCase.Ranks)
        {
            onCase.EarningsOf[rank].OnLower(form, height, price).AssertEncloses(terms.Earning(rank, s), at);
            var thresholds = terms.Thresholds(terms.Upper, rank, terms.Lower.At(s) / s);
            Assert.All(onCase.RivalsOf[rank], rival =>
                onCase.Threshold(onCase.Upper, rank, rival, price).AssertEncloses(thresholds[rival], at));
        }
    }, tests: 400);

    [Theory]
    [InlineData(0, "1/3")]
    [InlineData(1000, "1/3")]
    [InlineData(3L << 30, "1/3")]
    [InlineData(3L << 30, "1000/3")]
    [InlineData(Polyline.TopPrice - 1, "1/1073741824")]
    public void ARatioRoundsOutwards(long price, string factor)
    {
        var (ratio, product) = (Ratio.Of(Written.Number(factor)), price * Written.Number(factor));
        Assert.InRange(product, ratio.Below(price), ratio.Above(price));
        Assert.InRange(product, ratio.Above(price) - 2, ratio.Below(price) + 2);
    }

    [Fact]
    public void TheTopPriceStandsForAllAboveIt()
    {
        Assert.Equal(Polyline.TopPrice, Ratio.Of(new Rational(1, 1000)).Above(Polyline.TopPrice));
        Assert.Equal(Polyline.TopPrice, Ratio.Of(Ratio.Most).Below(Polyline.TopPrice / 2));
        Assert.Equal(0, new Polyline([new(0, Grid.One * 5 / 2), new(Grid.One, 0)]).Reach(Polyline.TopPrice));
    }
}
