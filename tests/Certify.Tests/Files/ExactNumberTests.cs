using System.Numerics;
using Erm.Certificates;
using Erm.Certify.Cases;
using FsCheck;
using FsCheck.Fluent;
using Rationals;

namespace Erm.Tests;

public class ExactNumberTests
{
    // Unreduced, and with denominators of either sign, as the library leaves them.
    private static readonly Gen<(int Above, int Below)> Fractions =
        Gen.Zip(Gen.Choose(-50, 50), Gen.Choose(-40, 40).Where(below => below != 0));

    [Theory]
    [InlineData("0.5914", 2957, 5000)]
    [InlineData(".5", 1, 2)]
    [InlineData("-.5", -1, 2)]
    [InlineData("+5.", 5, 1)]
    [InlineData("010", 10, 1)]
    [InlineData("-6/4", -3, 2)]
    [InlineData("2.5E-3", 1, 400)]
    [InlineData("2.5e+3", 2500, 1)]
    public void NumbersAreReadExactly(string text, int above, int below) =>
        Assert.Equal(new Rational(above, below), ExactText.Parse(text, () => "here"));

    [Theory]
    [InlineData("")]
    [InlineData(".")]
    [InlineData("-")]
    [InlineData("e5")]
    [InlineData("1e")]
    [InlineData("1\n")]
    [InlineData(" 1")]
    [InlineData("1/2/3")]
    [InlineData("0.5/2")]
    [InlineData("Infinity")]
    [InlineData("٥")]
    public void OtherTextIsMalformed(string text) =>
        Assert.Equal(ExitCode.Malformed, Assert.Throws<RefusalException>(() => ExactText.Parse(text, () => "here")).Code);

    [Theory]
    [InlineData(100, 1, "100")]
    [InlineData(0, 7, "0")]
    [InlineData(2, -16, "-0.125")]
    [InlineData(4, 6, "2/3")]
    public void NumbersAreWrittenPlainly(int above, int below, string text) =>
        Assert.Equal(text, ExactText.Format(new Rational(above, below)));

    [Fact]
    public void ANumberWithNoPlacesHasNoPoint() => Assert.Equal("4", ExactText.RoundedUp(new Rational(7, 2), 0));

    [Fact]
    public void WritingLosesNothingAndDecimalsRoundOutward() => Seeded.ForAll(
        Fractions.Zip(Gen.Choose(0, 3)).ToArbitrary(),
        sample =>
        {
            var (value, places) = (new Rational(sample.Item1.Above, sample.Item1.Below), sample.Item2);
            var (down, up) = (Read(ExactText.RoundedDown(value, places)), Read(ExactText.RoundedUp(value, places)));
            Assert.Equal(value, Read(ExactText.Format(value)));
            Assert.True(down <= value && value - down < ExactText.PowerOfTen(-places));
            Assert.True(value <= up && up - value < ExactText.PowerOfTen(-places));
        },
        tests: 500);

    [Fact]
    public void ComparisonAndRoundingSurviveNegativeDenominators() => Seeded.ForAll(
        Fractions.Two().ToArbitrary(),
        pair =>
        {
            var ((a, b), (c, d)) = pair;
            var (left, right) = (new Rational(a, b), new Rational(c, d));
            var sign = Math.Sign(((a * d) - (c * b)) * b * d);
            Assert.Equal((sign < 0, sign <= 0, sign == 0, sign >= 0, sign > 0),
                (left < right, left <= right, left == right, left >= right, left > right));
            Assert.Equal(new BigInteger(Math.Floor((double)a / b)), Exact.Floor(left));
            Assert.Equal(new BigInteger(Math.Ceiling((double)a / b)), Exact.Ceiling(left));
            Assert.Equal((long)Math.Floor((double)a / Math.Abs(b)), Rounded.Down(a, Math.Abs(b)));
            Assert.Equal((long)Math.Ceiling((double)a / Math.Abs(b)), Rounded.Up(a, Math.Abs(b)));
        },
        tests: 1000);

    [Fact]
    public void AnOverflowInTheCheckerThrows() => Assert.Throws<OverflowException>(() => Rounded.Up(long.MinValue, 1));

    private static Rational Read(string text) => ExactText.Parse(text, () => text);
}
