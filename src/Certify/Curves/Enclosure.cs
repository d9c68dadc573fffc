using Erm.Certificates;
using Rationals;

namespace Erm.Certify.Curves;

/// <summary>An interval that is known to contain a real number.</summary>
internal readonly record struct Enclosure(Rational Low, Rational High)
{
    public Rational Width => High - Low;

    public static Enclosure operator +(Enclosure left, Enclosure right) =>
        new((left.Low + right.Low).CanonicalForm, (left.High + right.High).CanonicalForm);

    public static Enclosure operator *(Rational factor, Enclosure value) => factor >= 0
        ? new(factor * value.Low, factor * value.High)
        : new(factor * value.High, factor * value.Low);

    public static Enclosure Exactly(Rational value) => new(value, value);

    /// <summary>Widens to multiples of 2^-bits, which keeps the denominators of a long sum small.</summary>
    public Enclosure Widened(int bits)
    {
        var scale = System.Numerics.BigInteger.One << bits;
        return new(new Rational(Exact.Floor(Low * scale), scale), new Rational(Exact.Ceiling(High * scale), scale));
    }
}
