using System.Numerics;
using Erm.Certificates;
using Rationals;

namespace Erm.Certify.Curves;

/// <summary>Lemma 3 (logarithms).</summary>
internal static class Logarithm
{
    /// <summary>
    /// Encloses ln x, for x > 0. Each term of the series adds a few multiples of 2^-bits to the width.
    /// </summary>
    public static Enclosure Enclose(Rational x, int bits)
    {
        if (!(x > 0) || bits < 8)
        {
            throw new ArgumentOutOfRangeException(nameof(x), "A logarithm needs x > 0 and at least 8 bits.");
        }

        if (x < 1)
        {
            return -1 * Enclose(1 / x, bits);
        }

        var doublings = (int)Exact.Floor(x).GetBitLength() - 1;
        var rest = FromOneToTwo(x / (BigInteger.One << doublings), bits);
        return doublings == 0 ? rest : rest + (doublings * FromOneToTwo(2, bits));
    }

    // ln y = 2·Σ zⁿ/n over odd n, where z = (y − 1)/(y + 1) lies in [0, 1/3].
    private static Enclosure FromOneToTwo(Rational y, int bits)
    {
        var scale = BigInteger.One << bits;
        var z = (y - 1) / (y + 1);
        var (lowPower, highPower) = (Exact.Floor(z * scale), Exact.Ceiling(z * scale));
        var (lowSquare, highSquare) = (Exact.Floor(z * z * scale), Exact.Ceiling(z * z * scale));
        var (low, high) = (BigInteger.Zero, BigInteger.Zero);
        for (var n = 1; highPower > 1; n += 2)
        {
            low += lowPower / n;
            high += (highPower + n - 1) / n;
            lowPower = (lowPower * lowSquare) >> bits;
            highPower = ((highPower * highSquare) + scale - 1) >> bits;
        }

        // The terms left out sum to at most zⁿ/(1 − z²), which is at most 2zⁿ.
        high += 2 * highPower;
        return new Enclosure(new Rational(2 * low, scale), new Rational(2 * high, scale));
    }
}
