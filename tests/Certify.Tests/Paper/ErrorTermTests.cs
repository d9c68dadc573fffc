using Erm.Certificates;
using Erm.Certify.Programs;
using FsCheck;
using FsCheck.Fluent;
using Rationals;

namespace Erm.Tests.Paper;

/// <summary>The inequalities in the proof that the upper program converges (thm:easyApprox).</summary>
public class ErrorTermTests
{
    private static readonly Arbitrary<(SampleCurve Curve, int N)> CurvesAndSizes = SampleCurve.With(Gen.Choose(2, 40));

    // (eqn:loss), and the first error term.
    [Fact]
    public void TheGaugeKeepsAtLeastNMinusOneOverNPlusOneOfThePeak() => Seeded.ForAll(CurvesAndSizes, sample =>
    {
        var (curve, n) = sample;
        var highest = Highest(curve, n);
        Assert.True(highest >= new Rational(n - 1, n + 1));
        Assert.True(curve.Share().Low / highest <= curve.Share().High + UpperProgram.ErrorTerms(n).Scaling);
    });

    // The second error term, in the direction that gives a lower bound on α.
    [Fact]
    public void TheProgramExceedsTheScaledIntegralByAtMostTheSecondTerm() => Seeded.ForAll(CurvesAndSizes, sample =>
    {
        var (curve, n) = sample;
        var point = CurveInProgram.Interpolated(curve, n);
        point.AssertFeasible();
        Assert.True(point.Objective <= (curve.Share().High / Highest(curve, n)) + UpperProgram.ErrorTerms(n).Blocks);
    });

    // The same term, in the direction that gives an upper bound.
    [Fact]
    public void TheIntegralOfAnInterpolantExceedsTheProgramByAtMostTheSecondTerm() =>
        Seeded.ForAll(CurvesAndSizes, sample =>
    {
        var point = CurveInProgram.Interpolated(sample.Curve, sample.N);
        Assert.True(point.Curve.Share().Low <= point.Objective + UpperProgram.ErrorTerms(sample.N).Blocks);
    });

    [Fact]
    public void TheTermsAreThoseOfThePaper()
    {
        var (scaling, cells) = UpperProgram.ErrorTerms(80);
        Assert.Equal(["2/79", "0.0615625"], new[] { scaling, cells }.Select(ExactText.Format));
    }

    private static Rational Highest(SampleCurve curve, int n) => Gauge.Uniform(n).Points.Max(curve.At);
}
