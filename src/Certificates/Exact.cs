using System.Numerics;
using Rationals;

namespace Erm.Certificates;

/// <summary>Exact operations that <see cref="Rational"/> lacks.</summary>
internal static class Exact
{
    public static Rational Min(Rational left, Rational right) => left <= right ? left : right;

    public static Rational Max(Rational left, Rational right) => left >= right ? left : right;

    public static BigInteger Floor(Rational value)
    {
        // The library neither reduces a fraction nor keeps its denominator positive.
        var (quotient, remainder) = BigInteger.DivRem(value.Numerator, value.Denominator);
        return remainder.Sign * value.Denominator.Sign < 0 ? quotient - 1 : quotient;
    }

    public static BigInteger Ceiling(Rational value) => -Floor(-value);

    /// <summary>Adds with a reduction at each step, since an unreduced sum grows until it stalls.</summary>
    public static Rational Sum(IEnumerable<Rational> terms) =>
        terms.Aggregate(Rational.Zero, (sum, term) => (sum + term).CanonicalForm);
}
