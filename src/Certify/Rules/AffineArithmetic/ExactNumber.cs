using System.Numerics;
using Erm.Certificates;
using Rationals;

namespace Erm.Certify.Rules.AffineArithmetic;

/// <summary>The rational form's scalar: a fraction, whose products are exact.</summary>
internal readonly record struct ExactNumber(Rational Value) : IScalar<ExactNumber>
{
    public static ExactNumber Rounding => new(0);

    public long Units => (long)Exact.Floor(Value * FixedPoint.One);

    public ExactNumber Abs => Value < 0 ? -this : this;

    public static ExactNumber operator +(ExactNumber left, ExactNumber right) => Reduced(left.Value + right.Value);

    public static ExactNumber operator -(ExactNumber left, ExactNumber right) => Reduced(left.Value - right.Value);

    public static ExactNumber operator -(ExactNumber value) => new(-value.Value);

    public static ExactNumber operator *(ExactNumber left, ExactNumber right) => Reduced(left.Value * right.Value);

    public static ExactNumber operator *(int left, ExactNumber right) => new(left * right.Value);

    public static bool operator <(ExactNumber left, ExactNumber right) => left.Value < right.Value;

    public static bool operator >(ExactNumber left, ExactNumber right) => left.Value > right.Value;

    public static bool operator <=(ExactNumber left, ExactNumber right) => left.Value <= right.Value;

    public static bool operator >=(ExactNumber left, ExactNumber right) => left.Value >= right.Value;

    public static ExactNumber OfUnits(long units) => Reduced(new Rational(units, FixedPoint.One));

    public static ExactNumber Over(ExactNumber numerator, ExactNumber denominator) =>
        Reduced(new Rational(Exact.Ceiling(numerator.Value / denominator.Value * FixedPoint.One), FixedPoint.One));

    public override string ToString() => ExactText.Format(Value);

    // Every denominator is a power of two, and this is far quicker than a greatest common divisor.
    private static ExactNumber Reduced(Rational value)
    {
        var twos = (int)BigInteger.TrailingZeroCount(value.Numerator | value.Denominator);
        return new(new Rational(value.Numerator >> twos, value.Denominator >> twos));
    }
}
