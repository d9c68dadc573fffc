using System.Numerics;
using Erm.Certificates;
using Rationals;

namespace Erm.Certify.Rules.Witnesses;

/// <summary>The function (A + B·s)/(C + D·s). The sign of its denominator is kept as given.</summary>
internal sealed record Moebius(BigInteger A, BigInteger B, BigInteger C, BigInteger D)
{
    public static Moebius Of(Rational a, Rational b, Rational c, Rational d)
    {
        var common = CommonDenominator([a, b, c, d]);
        return new(Exact.Floor(a * common), Exact.Floor(b * common), Exact.Floor(c * common), Exact.Floor(d * common));
    }

    /// <summary>The least positive integer whose product with each value is an integer.</summary>
    public static BigInteger CommonDenominator(IEnumerable<Rational> values) => values.Aggregate(
        BigInteger.One, (multiple, value) => multiple * (value * multiple).CanonicalForm.Denominator);

    public static Moebius Constant(int value) => new(value, 0, 1, 0);

    /// <summary>The same function, of an x that runs from 0 to 1 as s runs from low to high.</summary>
    public Moebius Over(Rational low, Rational high)
    {
        var (start, width, unit, _) = Of(low, high - low, 1, 0);
        return new Moebius((A * unit) + (B * start), B * width, (C * unit) + (D * start), D * width);
    }

    public bool HasPositiveDenominatorAt(int x) => (C + (D * x)).Sign > 0;

    /// <summary>The value at above/below, in multiples of 2^-bits, rounded down.</summary>
    public BigInteger Floor(int above, int below, int bits) =>
        Exact.Floor(new Rational(((A * below) + (B * above)) << bits, (C * below) + (D * above)));
}
