using Erm.Solve.Curves;

namespace Erm.Tests;

public class CurveSearchTests
{
    [Fact]
    public void TheFloatingPointShareAgreesWithTheExactOne() => Seeded.ForAll(
        SampleCurve.Any, curve => Assert.Equal((double)curve.Share().Low, InFloats(curve).Share, 1e-9), tests: 300);

    [Fact]
    public void AWitnessIsAsBadForErmAsTheCurveItRounds() => Seeded.ForAll(
        SampleCurve.Any, curve =>
            Assert.Equal((double)curve.Share().Low, (double)Witness.Near(InFloats(curve)).Share.High, 1e-6));

    [Fact]
    public void PolishingTakesARoughCurveBelowThePapersBound()
    {
        var rough = new FloatCurve([0, 0.5, 0.95, 1], [0, 1, 0.2, 0]);
        Assert.True(rough.Share > 0.611);
        Assert.InRange(CurveSearch.Polish(rough).Share, 0.61, 0.61035);
    }

    private static FloatCurve InFloats(SampleCurve curve) =>
        new([.. curve.Points.Select(point => (double)point.Q)], [.. curve.Points.Select(point => (double)point.R)]);
}
