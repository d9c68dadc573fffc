using Erm.Certificates;
using Erm.Certify.Cases;

namespace Erm.Tests;

public class EnvelopeTests
{
    private const long One = Grid.One;

    [Lemma(300)]
    internal bool Lemma5EachSplitKeepsEveryCurveOfItsParent(SampleCase sample) => sample.IsIn(sample.Case);

    // R is concave, so it is above L if it is above L's vertices.
    [Lemma(1000)]
    internal void Lemma7TheLowerEnvelopeIsConcaveAndUnderTheCurve(SampleCase sample)
    {
        var envelope = new Envelope(sample.Case);
        var lower = envelope.Lower;
        Assert.False(envelope.IsEmpty);
        Assert.Equal((0, One), (lower[0].Q, lower[^1].Q));
        Assert.All(lower, vertex => Assert.True(vertex.R >= 0 && Grid.Value(vertex.R) <= sample.HeightAt(vertex.Q)));
        Assert.All(lower.Zip(lower.Skip(1), lower.Skip(2)), three =>
            Assert.True(new Line(three.First, three.Third).At(three.Second.Q) < Grid.Value(three.Second.R)));
    }

    // R is piecewise linear, so it is under a line if its vertices and the line's ends are.
    [Lemma(1000)]
    internal void Lemma7EachRoofIsOverTheCurve(SampleCase sample) => Assert.All(new Envelope(sample.Case).Roofs, roof =>
    {
        var (from, to) = (Grid.Value(roof.From), Grid.Value(roof.To));
        var inside = sample.Curve.Points.Select(point => point.Q).Where(q => from < q && q < to);
        Assert.All(inside.Append(from).Append(to), q =>
            Assert.True(sample.Curve.At(q) <= roof.Line.At(0) + (q * (roof.Line.At(One) - roof.Line.At(0)))));
    });

    [Fact]
    public void TheEndsOfAPeakIntervalAreAsLowAsTheFarPeakAllows()
    {
        GridPoint[] expected = [new(0, 0), new(One / 4, One / 2), new(One / 2, (2 * One) / 3), new(One, 0)];
        Assert.Equal(expected, new Envelope(Case.WithPeak(new(One / 4, One / 2))).Lower);
    }

    [Fact]
    public void ARoofAppliesOnlyOnItsOwnSideOfThePoint()
    {
        var point = new GridPoint(One * 3 / 4, One * 5 / 8);
        var envelope = new Envelope(Case.WithPeak(new(One / 2, One / 2)) with { UpperPoints = [point] });
        Assert.Equal(new Line(new(One / 2, One), point), envelope.RoofOver(point.Q, One));
        Assert.Equal(new Line(point, new(One, 0)), envelope.RoofOver(point.Q - 8, point.Q));
        Assert.Equal(envelope.Roofs[0].Line, envelope.RoofOver(point.Q - 1, point.Q + 1));
    }

    [Theory]
    [InlineData(-1, true)]
    [InlineData(0, false)]
    public void ACaseIsEmptyOnlyIfLPassesStrictlyAboveAnUpperPoint(int offset, bool empty)
    {
        GridPoint[] points = [new(One / 8, One), new(One / 4, (One / 2) + offset), new(One * 3 / 4, One)];
        Assert.Equal(
            empty, new Envelope(Case.WithPeak(new(One / 2, One / 2)) with { UpperPoints = [.. points] }).IsEmpty);
    }

    [Fact]
    public void ACaseWithTwoUpperPointsUnderLIsEmpty() => Assert.True(
        new Envelope(
            Case.WithPeak(new(One / 2, One / 2)) with { UpperPoints = [new(One / 4, 0), new(One / 8, 0)] }).IsEmpty);

    [Fact]
    public void ThePeakSupportsNoRoofAtItsOwnQuantile()
    {
        var peak = new GridPoint(One / 2, One);
        Assert.Equal(
            [new Roof(new Line(new(0, 0), peak), peak.Q, One), new Roof(new Line(peak, new(One, 0)), 0, peak.Q)],
            new Envelope(Case.WithPeak(new(peak.Q, peak.Q)) with { UpperPoints = [peak] }).Roofs.Skip(1));
    }

    [Fact]
    public void ARoofFromThePeakStartsAtTheFarEndOfItsInterval()
    {
        GridPoint early = new(One / 4, One * 15 / 16), late = new(One * 3 / 4, One * 15 / 16);
        var @case = Case.WithPeak(new(One * 3 / 8, One * 5 / 8));
        Assert.Contains(
            new Roof(new Line(early, new(One * 5 / 8, One)), 0, early.Q),
            new Envelope(@case with { UpperPoints = [early] }).Roofs);
        Assert.Contains(
            new Roof(new Line(new(One * 3 / 8, One), late), late.Q, One),
            new Envelope(@case with { UpperPoints = [late] }).Roofs);
    }

    [Fact]
    public void Lemma5TheChildrenOfASplitMeetExactlyAtIt()
    {
        var point = new GridPoint(5, 7);
        var byPeak = SampleCase.Children(Case.Root, new TreeNode.PeakSplit(9));
        var byValue = SampleCase.Children(Case.Root, new TreeNode.ValueSplit(point));
        Assert.Equal([new(0, 9), new(9, One)], byPeak.Select(child => child.Peak));
        Assert.Equal([[point], []], byValue.Select(child => child.UpperPoints.ToArray()));
        Assert.Equal([[], [point]], byValue.Select(child => child.LowerPoints.ToArray()));
    }

    [Fact]
    public void APartOfATreeStartsFromItsOwnCase()
    {
        var root = Case.WithPeak(new(3, 4));
        Assert.Same(root, CaseTree.Leaves([new TreeNode.Leaf(0)], "part", root).Single().Case);
    }
}
