using Erm.Certificates;
using Erm.Certify.Cases;
using Erm.Certify.Envelopes;
using FsCheck;
using FsCheck.Fluent;
using Rationals;
using static Erm.Certify.Envelopes.RationalStripBound;

namespace Erm.Tests;

public class CellTests
{
    private static readonly Gen<Rational> Sizes =
        Gen.Elements(1, 4, 16, 64, 1024).Select(parts => new Rational(1, parts));

    [Fact]
    public void Lemma8AGainsPartnersArePostedAndEarnAtLeastL() => Seeded.ForAll(
        With(SampleCurve.Fractions.Where(q => 0 < q && q < 1).Zip(SampleCurve.Fractions)),
        sample =>
        {
            var (within, (q, position)) = sample;
            var (curve, envelope) = (within.Curve, new Envelope(within.Case));
            var lower = Floor(envelope);
            var corner = new RationalStripBound(envelope).CornerAt(q, curve.At(q));
            Assert.Equal(((1 - q) / 2) + Exact.Max(0, (2 * q) - 1), corner.Mass);
            foreach (var (gain, end) in new[] { (corner.FromHigher, (1 + q) / 2), (corner.FromLower, (2 * q) - 1) })
            {
                if (gain is not null)
                {
                    // Past the start, where there may be a tie.
                    var partner = gain.Start + (gain.Length * (1 + (999 * position)) / 1000);
                    var (x, y) = (Exact.Max(q, partner), Exact.Min(q, partner));
                    Assert.Equal(end, gain.Start + gain.Length);
                    Assert.True(curve.ComparePrices(x, y) == 0 || curve.Phi(x, y) >= lower(partner));
                    Assert.Equal(Area(envelope, gain.Start, end), gain.Length * (gain.Mean + curve.At(q)));
                }
            }
        },
        tests: 1000);

    [Fact]
    public void Lemma9FIsAtLeastTheCellsLinearBound() => Seeded.ForAll(
        With(Gen.Zip(SampleCurve.Fractions.ListOf(8), Sizes.ListOf(3))),
        sample =>
        {
            var (within, (fractions, sizes)) = sample;
            var envelope = new Envelope(within.Case);
            var bound = new RationalStripBound(envelope);
            var u = fractions[0];
            var v = Exact.Min(u + sizes[0], u < new Rational(1, 2) ? new Rational(1, 2) : 1);
            var (left, right) =
                (Floor(envelope)(u) + (sizes[1] * fractions[1]), Floor(envelope)(v) + (sizes[1] * fractions[2]));
            var (topLeft, topRight) = (left + (sizes[2] * fractions[3]), right + (sizes[2] * fractions[4]));
            var cell = CellBetween(
                new Edge(bound.CornerAt(u, left), bound.CornerAt(v, right)),
                new Edge(bound.CornerAt(u, topLeft), bound.CornerAt(v, topRight)));
            foreach (var (across, up) in new[] { (fractions[5], fractions[6]), (new Rational(1, 2), fractions[7]) })
            {
                var r = Between(Between(left, right, across), Between(topLeft, topRight, across), up);
                var corner = bound.CornerAt(Between(u, v, across), r);
                var gains =
                    new[] { corner.FromHigher, corner.FromLower }.OfType<Gain>().Select(gain => gain.Length * gain.Mean);
                Assert.True((r * corner.Mass) + Exact.Sum(gains) >= Between(cell.Left, cell.Right, across));
            }
        },
        tests: 1500);

    private static Arbitrary<(SampleCase, T)> With<T>(Gen<T> extra) => Arb.From(
        SampleCase.Any.Generator.Zip(extra),
        pair => SampleCase.Any.Shrinker(pair.Item1).Select(less => (less, pair.Item2)));

    private static Rational Between(Rational from, Rational to, Rational part) =>
        (from + (part * (to - from))).CanonicalForm;

    private static Func<Rational, Rational> Floor(Envelope envelope) => q =>
    {
        var piece = Envelope.PieceAt(envelope.Lower, (long)Exact.Floor(q * Grid.One));
        return Between(piece.At(0), piece.At(Grid.One), q);
    };

    private static Rational Area(Envelope envelope, Rational from, Rational to)
    {
        Rational[] cuts =
            [from, .. envelope.Lower.Select(vertex => Grid.Value(vertex.Q)).Where(q => from < q && q < to), to];
        return Exact.Sum(cuts.Zip(cuts.Skip(1), (u, v) => (v - u) * Floor(envelope)((u + v) / 2)));
    }
}
