using Erm.Certificates;
using Erm.Certify.Cases;
using Erm.Certify.Envelopes;
using Erm.Certify.Verdicts;
using FsCheck.Fluent;
using Rationals;

namespace Erm.Tests;

public class LeafBoundTests
{
    // The forms cut cells at slightly different heights, so they agree closely and not exactly.
    [Fact]
    public void Lemma11TheIntegerFormAgreesWithTheRationalOneOnEachStrip() => Seeded.ForAll(
        SampleCase.Any.Generator.Zip(Gen.Zip(SampleCase.Quantiles, Gen.Choose(12, 18))).ToArbitrary(),
        sample =>
        {
            var (within, (q, bits)) = sample;
            var envelope = new Envelope(within.Case);
            var u = Math.Min(q, Grid.One - 1);
            var v = Math.Min(Math.Min(u + (1 << bits), Envelope.PieceAt(envelope.Lower, u).Right.Q),
                u < Grid.One / 2 ? Grid.One / 2 : Grid.One);
            var (fast, plain) = (new IntegerStripBound(envelope).Over(u, v), new RationalStripBound(envelope).Over(u, v));
            var widthSquared = (v - u) * (v - u);
            Assert.InRange(fast - plain, -(16 * (v - u)) - (widthSquared / 8), (16 * (v - u)) + (widthSquared / 8));
        },
        tests: 200);

    [Fact]
    public void RefinementStopsAtTheGoalOrAtTheBudget()
    {
        var envelope = new Envelope(Case.WithPeak(new(Grid.One / 2, Grid.One / 2)));
        var full = LeafBound.Refine(envelope, Arithmetic.Fast, 100);
        var early = LeafBound.Refine(envelope, Arithmetic.Fast, 100, new Rational(11, 20));
        Assert.Equal(100, full.Bisections);
        Assert.True(early.Bisections < 100 && early.Value >= new Rational(11, 20));
        Assert.True(LeafBound.Refine(envelope, Arithmetic.Fast, early.Bisections - 1).Value < new Rational(11, 20));
    }

    [Fact]
    public void TheIntegerFormAllocatesNothingForAStrip()
    {
        var bound = new IntegerStripBound(new Envelope(Case.WithPeak(new(Grid.One / 2, Grid.One / 2))));
        bound.Over(900_000, 901_000);
        var before = GC.GetAllocatedBytesForCurrentThread();
        var value = bound.Over(900_000, 901_000);
        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
        Assert.True(value > 0);
    }
}
