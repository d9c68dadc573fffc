using System.Numerics;
using Rationals;

namespace Erm.Certify.Rules.Witnesses;

/// <summary>The function Start + Slope·x. Neither number is negative.</summary>
internal sealed class Ramp
{
    // It is (a + b·x)/c. With one denominator, a value at a node costs no product of two long numbers.
    private readonly BigInteger a, b, c;

    public Ramp(Rational start, Rational slope)
        : this(
            start.Numerator * slope.Denominator,
            slope.Numerator * start.Denominator,
            start.Denominator * slope.Denominator)
    {
    }

    private Ramp(BigInteger a, BigInteger b, BigInteger c) => (this.a, this.b, this.c) = (a, b, c);

    public Rational Start => new(a, c);

    public Rational Slope => new(b, c);

    public Rational At(Rational x) => new((a * x.Denominator) + (b * x.Numerator), c * x.Denominator);

    public Ramp Times(Rational factor) => new(a * factor.Numerator, b * factor.Numerator, c * factor.Denominator);

    /// <summary>This function of another.</summary>
    public Ramp After(Ramp inner) => new((a * inner.c) + (b * inner.a), b * inner.b, c * inner.c);

    /// <summary>The same function, in lowest terms.</summary>
    public Ramp Reduced()
    {
        var common = BigInteger.GreatestCommonDivisor(BigInteger.GreatestCommonDivisor(a, b), c);
        return new Ramp(a / common, b / common, c / common);
    }
}
