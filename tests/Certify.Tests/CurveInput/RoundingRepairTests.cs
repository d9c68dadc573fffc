using Erm.Certificates;
using Erm.Certify.Cases;
using FsCheck.Fluent;
using Rationals;

namespace Erm.Tests.CurveInput;

public class RoundingRepairTests
{
    [Theory]
    [InlineData("curve-k15.csv", "0.6178569036")]
    [InlineData("curve-k45.csv", "0.6103560327")]
    public void ThePapersCurvesAreRepairedAndGiveTheReferenceValues(string file, string reference)
    {
        var run = ToolRun.Certify("eval", Repository.PathOf($"tests/data/{file}"), "--json").AssertSuccess();
        var error = ExactText.Parse((string)run.Json["low"]!, () => file) - ExactText.Parse(reference, () => file);
        Assert.True(Rational.Abs(error) < ExactText.PowerOfTen(-10), run.Output);
        Assert.Contains("concave hull is used", run.Error);
    }

    [Theory]
    [InlineData("(0,0) (0.5,0.4) (1,1)", "(0.5, 0.4) lies 0.10 below")]
    [InlineData("(0,0) (0.5,0.499) (1,1)", "(0.5, 0.499) lies 0.0010 below")]
    [InlineData("(0,0) (0.50,0.48) (1.00,1.00)", "(0.5, 0.48)")]
    [InlineData("(0,0) (1/2,499999/1000000) (1,1)", "(0.5, 0.499999)")]
    [InlineData("(0,0) (0.125,0.124999999000001) (1,1)", "(0.125, 0.124999999000001)")]
    public void ADentBeyondTheDigitsWrittenIsRefused(string text, string point) =>
        CurveText.Eval(text).AssertRefusal(2, "line 1: the curve is not concave", point);

    [Fact]
    public void SmallDentsThatAddUpAreRefused()
    {
        // Each point of this parabola is only 0.0001 below the chord of its neighbours.
        var rows = Enumerable.Range(0, 101)
            .Select(i => $"{i}/100,{ExactText.RoundedDown(new Rational(i * i, 10_000), 4)}");
        CurveText.Eval(string.Join('\n', rows)).AssertRefusal(2, "line 51: the curve is not concave");
    }

    [Fact]
    public void ACertificateIsNeverRepaired() => CurveText.Eval(
        """
        {"format": "erm-certificate/1", "kind": "witness-curve", "claim": "0.7",
         "curve": [["0", "0"], ["1/3", "0.333333"], ["1", "1"]]}
        """).AssertRefusal(2, "(curve[1]): the curve is not concave");

    [Fact]
    public void RoundedConcaveCurvesAreAcceptedAndKeepTheirShare()
    {
        var repaired = 0;
        Seeded.ForAll(SampleCurve.With(Gen.Choose(4, 16).Zip(Gen.Choose(7, 60))), sample =>
        {
            var (curve, (places, steps)) = sample;
            var points = Enumerable.Range(0, steps + 1).Select(i => new Rational(i, steps))
                .Select(q => new CurvePoint(q, curve.At(q))).ToList();
            string Rounded(Rational value) =>
                ExactText.RoundedDown(value + (ExactText.PowerOfTen(-places) / 2), places);
            var file = CurveText.Parse(
                string.Join('\n', points.Select(point => $"{Rounded(point.Q)},{Rounded(point.R)}")));
            var change = SampleCurve.Through(file.Points).Share(20).Low - SampleCurve.Through(points).Share(20).Low;
            Assert.True(Rational.Abs(change) < ExactText.PowerOfTen(2 - places));
            repaired += file.Notices.Count;
        });
        Assert.InRange(repaired, 30, 100);
    }
}
