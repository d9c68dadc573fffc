using System.Numerics;

namespace Erm.Certify.Rules.Witnesses;

/// <summary>Lemma 23 (a rule's integral): the density with which a sample has some rank and is chosen.</summary>
internal static class RankDensity
{
    /// <summary>The density, exactly, in multiples of one^-(N − 1).</summary>
    /// <param name="rank">Counted from 0.</param>
    /// <param name="thresholds">Never falling, from 0 to one. The rank's own is the sample's s.</param>
    /// <param name="one">The integer that stands for 1.</param>
    public static BigInteger Of(int rank, ReadOnlySpan<BigInteger> thresholds, BigInteger one) =>
        Arrangements(rank, thresholds.Length)
        * Volume(thresholds[..rank], thresholds[rank])
        * Volume(thresholds[(rank + 1)..], one);

    /// <summary>The ways to choose which sample has the rank, and which come before it.</summary>
    public static long Arrangements(int rank, int samples) =>
        Enumerable.Range(0, rank).Aggregate((long)samples, (ways, j) => ways * (samples - 1 - j) / (j + 1));

    /// <summary>G(starts; end): the volume of the points below the end that, sorted, are past the starts.</summary>
    private static BigInteger Volume(ReadOnlySpan<BigInteger> starts, BigInteger end)
    {
        // Gₖ(x) = Σ C(k, j)·constants[j]·x^(k − j) is k times the integral of Gₖ₋₁ from the kth start to x.
        var constants = new BigInteger[starts.Length + 1];
        constants[0] = 1;
        for (var k = 1; k <= starts.Length; k++)
        {
            constants[k] = -Evaluate(constants, k, starts[k - 1]);
        }

        return Evaluate(constants, starts.Length, end);
    }

    private static BigInteger Evaluate(BigInteger[] constants, int k, BigInteger x)
    {
        var (value, binomial) = (BigInteger.Zero, 1);
        for (var j = 0; j <= k; j++)
        {
            value = (value * x) + (binomial * constants[j]);
            binomial = binomial * (k - j) / (j + 1);
        }

        return value;
    }
}
