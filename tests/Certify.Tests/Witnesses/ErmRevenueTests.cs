using Erm.Certificates;
using Erm.Certify.Curves;
using FsCheck.Fluent;
using Rationals;

namespace Erm.Tests;

public class ErmRevenueTests
{
    private const string LnTwo = "0.693147180559945309417232121458176568075500134360255254120680009493393621969694715605863326996418687542";

    [Theory]
    [InlineData("0,1 1,1", "1", 30)]
    [InlineData("0,1 1,0", "2/3", 30)]
    [InlineData("0,0 1,1", "0.651099500052677", 15)]
    [InlineData("0,0 1/2,1 1,0", "0.626591961064964", 15)]
    [InlineData("0,0 0.6,1 0.98,0.12 1,0", "0.610389007541808", 15)]
    [InlineData("0,0 0.6,1e-300 0.98,12e-302 1,0", "0.610389007541808", 15)]
    [InlineData("0,0 0.3,35 0.6,70 0.98,8.4 0.99,4.2 1,0", "0.610389007541808", 15)]
    public void ReferenceValuesAreReproduced(string curve, string expected, int digits)
    {
        var (low, high) = ErmRevenue.Enclose(Parse(curve), digits + 3);
        var slack = ExactText.PowerOfTen(-digits);
        Assert.True(Number(expected) - slack <= low && high <= Number(expected) + slack, ExactText.RoundedDown(low, 20));
    }

    [Fact]
    public void TheRisingLineMatchesItsClosedFormToNinetyDigits()
    {
        var (low, high) = ErmRevenue.Enclose(Parse("0,0 1,1"), 90);
        var closedForm = (12 * Number(LnTwo)) - new Rational(23, 3);
        var slack = ExactText.PowerOfTen(-100);
        Assert.True(low <= closedForm + slack && closedForm - slack <= high);
        Assert.True(high - low <= ExactText.PowerOfTen(-90));
    }

    // The last piece falls twice as steeply as the one before, so one linear term is constant.
    [Fact]
    public void ALinearTermThatIsNearlyConstantLosesNoDigits()
    {
        var constant = ErmRevenue.Enclose(Parse("0,1 0.8,0.6 1,0.4"), 30);
        var nearly = ErmRevenue.Enclose(Parse("0,1 0.8,0.6 1,0.4000000000000000000000000000000000000001"), 30);
        Assert.True(Rational.Abs(constant.Low - nearly.Low) <= ExactText.PowerOfTen(-29));
    }

    [Fact]
    public void TheEnclosureAgreesWithTheDoubleIntegralThatDefinesIt() => Seeded.ForAll(SampleCurve.Any, curve =>
    {
        const int Cells = 600;
        var q = Enumerable.Range(0, Cells).Select(i => (i + 0.5) / Cells).ToArray();
        var r = Enumerable.Range(0, Cells).Select(i => (double)curve.At(new Rational((2 * i) + 1, 2 * Cells))).ToArray();
        var sum = 0.0;
        for (var x = 0; x < Cells; x++)
        {
            for (var y = 0; y <= x; y++)
            {
                sum += (x == y ? 1 : 2) * (r[x] * (1 - q[y]) > 2 * r[y] * (1 - q[x]) ? r[x] : r[y]);
            }
        }

        Assert.Equal(sum / (Cells * Cells), (double)curve.Share().Low, 2.0 / Cells);
    });

    [Fact]
    public void ACoarseEnclosureContainsAFineOne() => Seeded.ForAll(SampleCurve.Any, curve =>
    {
        var (coarse, fine) = (curve.Share(1), curve.Share(60));
        Assert.True(coarse.Low <= fine.High && fine.Low <= coarse.High && fine.Low <= fine.High);
        Assert.True(fine.Width <= ExactText.PowerOfTen(-60));
    });

    // Lemma 3, against the exponential series: e^low ≤ x ≤ e^high.
    [Fact]
    public void LogarithmsAreEnclosedEvenWithFewBits() => Seeded.ForAll(
        Gen.Zip(Gen.Choose(1, 300).Two(), Gen.Choose(8, 24)).ToArbitrary(),
        sample =>
        {
            var ((above, below), bits) = sample;
            var (low, high) = Logarithm.Enclose(new Rational(above, below), bits);
            Assert.True(Exponential(low).Low <= new Rational(above, below));
            Assert.True(new Rational(above, below) <= Exponential(high).High);
            Assert.True(high - low <= new Rational(40 * bits, 1 << bits));
        },
        tests: 400);

    [Theory]
    [InlineData(0, 64)]
    [InlineData(-1, 64)]
    [InlineData(2, 7)]
    public void ALogarithmOutOfRangeThrows(int x, int bits) =>
        Assert.Throws<ArgumentOutOfRangeException>(() => Logarithm.Enclose(x, bits));

    private static Enclosure Exponential(Rational x)
    {
        var (sum, term) = (Rational.Zero, Rational.One);
        for (var n = 1; n <= 60; n++)
        {
            (sum, term) = ((sum + term).CanonicalForm, (term * x / n).CanonicalForm);
        }

        return new Enclosure(sum - (2 * Rational.Abs(term)), sum + (2 * Rational.Abs(term)));
    }

    private static Rational Number(string text) => ExactText.Parse(text, () => text);

    private static RevenueCurve Parse(string points) => RevenueCurve.Create(
        [.. points.Split(' ')
            .Select(point => point.Split(',')).Select(pair => new CurvePoint(Number(pair[0]), Number(pair[1])))],
        (index, cause) => new ArgumentException($"{index}: {cause}"));
}
