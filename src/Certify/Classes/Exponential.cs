using System.Numerics;
using Erm.Certificates;
using Erm.Certify.Curves;
using Rationals;

namespace Erm.Certify.Classes;

/// <summary>Lemma 36 (exponentials).</summary>
internal static class Exponential
{
    /// <summary>Encloses e^−x, for x ≥ 0, in a width of about 2·2^-bits at most.</summary>
    public static Enclosure OfMinus(Rational x, int bits)
    {
        if (!(x >= 0) || bits < 1)
        {
            throw new ArgumentOutOfRangeException(nameof(x), "This exponential needs x ≥ 0, and some bits.");
        }

        return x >= bits
            ? new Enclosure(0, new Rational(1, BigInteger.One << bits))
            : InSteps(x, bits + Squarings(x) + 16).Widened(bits);
    }

    /// <summary>Encloses e^−x, for x ≥ 0, with every rounding outward to a multiple of 2^-fineBits.</summary>
    public static Enclosure InSteps(Rational x, int fineBits)
    {
        // e^−x is the square, taken again and again, of e^−y for a y of at most 1/2.
        var squarings = Squarings(x);
        var scale = BigInteger.One << fineBits;
        var y = x * new Rational(scale, BigInteger.One << squarings);
        var (lowY, highY) = (Exact.Floor(y), Exact.Ceiling(y));

        // eʸ = Σ yⁿ/n!, and the terms from any one on sum to at most twice that one.
        var (lowTerm, highTerm, lowSum, highSum) = (scale, scale, BigInteger.Zero, BigInteger.Zero);
        for (var n = 1; highTerm > 1; n++)
        {
            (lowSum, highSum) = (lowSum + lowTerm, highSum + highTerm);
            (lowTerm, highTerm) = (((lowTerm * lowY) >> fineBits) / n, (((highTerm * highY) >> fineBits) / n) + 1);
        }

        var (low, high) = (scale * scale / (highSum + (2 * highTerm)), (scale * scale / lowSum) + 1);
        for (var done = 0; done < squarings; done++)
        {
            (low, high) = ((low * low) >> fineBits, ((high * high) >> fineBits) + 1);
        }

        return new Enclosure(new Rational(low, scale), new Rational(high, scale));
    }

    private static int Squarings(Rational x) => (int)Exact.Floor(x).GetBitLength() + 1;
}
