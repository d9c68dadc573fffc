using System.Numerics;
using Erm.Certificates;
using Erm.Certify.Classes;
using Erm.Certify.Curves;
using Rationals;

namespace Erm.Certify.Rules.Witnesses;

/// <summary>Two integers with a number between them, in multiples of a power of two that the caller keeps.</summary>
internal readonly record struct Bracket(BigInteger Low, BigInteger High)
{
    public static Bracket operator +(Bracket left, Bracket right) => new(left.Low + right.Low, left.High + right.High);

    /// <summary>For brackets that are not negative. Their bits add.</summary>
    public static Bracket operator *(Bracket left, Bracket right) => new(left.Low * right.Low, left.High * right.High);

    /// <summary>Drops some bits, and rounds outward.</summary>
    public static Bracket operator >>(Bracket value, int bits) => new(value.Low >> bits, -(-value.High >> bits));

    public static Bracket Of(Rational value, int bits)
    {
        var low = Floor(value, bits);
        return new Bracket(low, low + 1);
    }

    /// <summary>Lemma 35's s(z), which is 0 where there is no z.</summary>
    public static Bracket OfSales(DistributionClass @class, Rational? z, int bits)
    {
        var (low, high) = z is { } known ? Sales.At(@class, known, bits) : Enclosure.Exactly(0);
        return new Bracket(Floor(low, bits), -Floor(-high, bits));
    }

    private static BigInteger Floor(Rational value, int bits) =>
        Exact.Floor(new Rational(value.Numerator << bits, value.Denominator));
}
