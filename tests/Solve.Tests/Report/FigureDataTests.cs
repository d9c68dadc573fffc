using System.Globalization;
using Erm.Certificates;
using Erm.Certify.Verdicts;
using Erm.Solve.Report;
using Erm.Solve.Report.Figures;
using FsCheck.Fluent;
using Rationals;

namespace Erm.Tests.Report;

public class FigureDataTests
{
    [Fact]
    public void LabelsRoundOutward()
    {
        Assert.Equal("0.6666666", Shown.Bound(Side.Lower, new Rational(2, 3)));
        Assert.Equal("0.3333334", Shown.Bound(Side.Upper, new Rational(1, 3)));
    }

    [Theory]
    [InlineData(15)]
    [InlineData(45)]
    public void ThePapersCurvesAreDrawnAsTheSamplesHaveThem(int k) => Assert.Equal(
        File.ReadLines(Repository.PathOf($"tests/data/curve-k{k}.csv")).Skip(1).Select(row => row.Split(',')
            .Select(cell => double.Parse(cell, CultureInfo.InvariantCulture)).ToArray()),
        Erm.Solve.Report.Paper.Curve(k).Select(point => new[] { point.X, point.Y }));

    [Fact]
    public void EachLeafIsCountedOnceAmongTheBinsItSpans()
    {
        var counts = LeavesByPeak.Count([new(0, Grid.One), new(Grid.One, Grid.One), new(0, 1)]);
        Assert.Equal(3, counts.Sum(), 12);
        Assert.Equal([1.04, 0.04, 1.04],
            new[] { counts[0], counts[12], counts[^1] }.Select(count => Math.Round(count, 9)));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(500)]
    [InlineData(900)]
    public void TheCurveFoundForAPeakHasItsMaximumThere(int thousandths)
    {
        var curve = SampleCurve.Through(PeakWitnesses.WithPeak(thousandths / 1000.0).Points);
        Assert.True(curve.At(new Rational(thousandths, 1000)) == 1, curve.ToString());
    }

    [Fact]
    public void TheDrawnBorderIsWhereErmSwitches() => Seeded.ForAll(SampleCurve.With(Gen.Choose(1, 999)), sample =>
    {
        var (curve, step) = sample;
        var x = new Rational(step, 1000);
        var border = (long)(WorstCurve.Border(Shown.Curve(curve.Points))[step].Y * 1_000_000);
        var (below, above) = (new Rational(border - 2, 1_000_000), new Rational(border + 2, 1_000_000));
        Assert.True(below < 0 || curve.ComparePrices(x, below) >= 0);
        Assert.True(above > x || curve.ComparePrices(x, above) <= 0);
    });
}
