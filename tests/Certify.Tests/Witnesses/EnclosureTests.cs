using Erm.Certificates;
using Erm.Certify.Curves;
using Rationals;

namespace Erm.Tests;

/// <summary>Roundings that are far smaller than any enclosure that a check asks for.</summary>
public class EnclosureTests
{
    [Fact]
    public void WideningRoundsBothEndsOutward() => Assert.Equal(
        new Enclosure(new Rational(-3, 8), new Rational(6, 8)),
        new Enclosure(new Rational(-1, 3), new Rational(2, 3)).Widened(3));

    [Fact]
    public void ANegativeFactorSwapsTheEnds() => Assert.Equal(new Enclosure(-6, -2), -2 * new Enclosure(1, 3));

    // Pinned to the last bit, since a rounding turned the other way hides in the width of an enclosure.
    [Fact]
    public void Lemma3OneSumRoundsOnlyDownAndTheOtherOnlyUp()
    {
        var logarithms = Enumerable.Range(100, 100).Select(above => Logarithm.Enclose(new Rational(above, 100), 12));
        Assert.Equal(new Rational(156_548, 1 << 12), Exact.Sum(logarithms.Select(logarithm => logarithm.Low)));
        Assert.Equal(new Rational(157_460, 1 << 12), Exact.Sum(logarithms.Select(logarithm => logarithm.High)));
    }
}
