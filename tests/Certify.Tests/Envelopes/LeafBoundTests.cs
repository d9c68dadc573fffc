using Erm.Certificates;
using Erm.Certify.Cases;
using Erm.Certify.Envelopes;
using Erm.Certify.Verdicts;
using Rationals;

namespace Erm.Tests;

public class LeafBoundTests
{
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
