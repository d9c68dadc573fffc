using Erm.Certificates;
using Erm.Certificates.Programs;
using Erm.Certify.Cases;
using Erm.Certify.Programs;
using Rationals;

namespace Erm.Tests.Milp;

public class ProgramTests
{
    [Theory]
    [InlineData("paper")]
    [InlineData("tight")]
    [InlineData("tight on a case")]
    public void EveryCurveIsAFeasiblePointWhoseObjectiveIsAtMostItsIntegral(string program) => Seeded.ForAll(
        program == "tight on a case"
            ? CurveInProgram.InCases(20)
            : CurveInProgram.OnPaperGauges(program == "paper" ? Formulation.Paper : Formulation.Tight, 20),
        point =>
        {
            point.AssertFeasible();
            Assert.True(point.Objective <= point.Curve.Share().High);
        },
        tests: 250);

    // So the test above leaves no room for an objective that is much too high.
    [Fact]
    public void OnAFineGaugeTheTightObjectiveIsCloseToTheIntegral() => Seeded.ForAll(
        SampleCurve.Any,
        curve =>
        {
            var steps = Enumerable.Range(0, 49).Select(i => Grid.One - ((long)Grid.One * i * i / (48 * 48)))
                .Concat(curve.Points.Select(point => (long)Exact.Floor(point.Q * Grid.One)));
            var point = new CurveInProgram(curve, TightProgram.OfCase(Case.Root, [.. steps.Distinct().Order()]));
            Assert.InRange(point.Objective, curve.Share().Low - new Rational(2, 100), curve.Share().High);
        },
        tests: 20);

    // Hand-sized cells: one wholly on its side of ρ = 1, a triangle in a row, and a trapezium in a column.
    [Theory]
    [InlineData(1, 0, "0.0625", "0.375", "0.125")]
    [InlineData(2, 0, "0.015625", "13/24", "1/6")]
    [InlineData(0, 2, "0.046875", "1/9", "47/72")]
    public void AGainIsTakenAtTheCentroid(int partner, int strip, string area, string partnerAt, string stripAt)
    {
        var gauge = Gauge.Uniform(4);
        var gain = TightProgram.OfPeak(gauge, 1).Region(new Indicator(partner, strip));
        Assert.Equal(
            [area, partnerAt, stripAt],
            new[] { gain.Area, gain.Partner.At(gauge.Points), gain.Strip.At(gauge.Points) }.Select(ExactText.Format));
    }

    [Theory]
    [InlineData(false, 1, "0 0.1 0.28 0.46 0.64 0.82 1")]
    [InlineData(false, 10, "0 0.18 0.36 0.54 0.72 0.9 1")]
    [InlineData(false, 2, "0 0.05 0.1 0.2 7/15 11/15 1")]
    [InlineData(false, 6, "0 1/6 1/3 0.5 0.6 0.8 1")]
    [InlineData(true, 9, "0 0.2 0.4 0.6 0.8 0.9 1")]
    public void ThePapersGaugesAreAsItDescribesThem(bool square, int k, string expected) =>
        Assert.Equal(expected, string.Join(' ', PaperGauge(6, 10, square, k).Points.Select(ExactText.Format)));

    // The square rule moves strips to the left of an early peak, and applies only for k < N/2.
    [Theory]
    [InlineData(40, 500, 31, 2, 8)]
    [InlineData(200, 10, 4, 66, 82)]
    [InlineData(200, 10, 5, 88, 88)]
    [InlineData(6, 5, 3, 2, 2)]
    public void TheRulesShareOutTheStrips(int n, int peaks, int k, int uniform, int square)
    {
        int Before(bool isSquare) => PaperGauge(n, peaks, isSquare, k).IndexOf(new Rational(k - 1, peaks));
        Assert.Equal((uniform, square), (Before(false), Before(true)));
    }

    private static Gauge PaperGauge(int n, int peaks, bool square, int k) =>
        Gauge.Around(new MilpFamily.Lower(Formulation.Paper, n, peaks, square ? GaugeRule.Square : GaugeRule.Uniform), k);
}
