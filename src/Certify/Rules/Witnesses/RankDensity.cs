using System.Numerics;
using Erm.Certificates;
using Rationals;

namespace Erm.Certify.Rules.Witnesses;

/// <summary>Lemma 23 (a rule's integral): the density with which a sample has some rank and is chosen.</summary>
internal static class RankDensity
{
    /// <summary>
    /// For each rank, the factor on this one's price whose sales are its threshold. Null is the threshold 0.
    /// </summary>
    public static Rational?[] RivalFactors(Rule rule, int rank)
    {
        // A rank with no weight never wins, so it need only come after the rank before it.
        var factors = new Rational?[rule.Samples];
        foreach (var (k, weight) in rule.Weights.Index())
        {
            factors[k] = weight > 0 ? (rule.Weights[rank] / weight).CanonicalForm : k == 0 ? null : factors[k - 1];
        }

        return factors;
    }

    /// <summary>
    /// At most the density, in multiples of 2^-bits(N − 1). It rises with s, and falls with the others.
    /// </summary>
    /// <param name="rank">Counted from 0.</param>
    /// <param name="thresholds">In multiples of 2^-bits. The rank's own is the sample's s.</param>
    /// <param name="bits">The precision of the thresholds.</param>
    public static BigInteger Least(int rank, Bracket[] thresholds, int bits) =>
        Of(rank, Array.ConvertAll(thresholds, threshold => threshold.High), thresholds[rank].Low, bits);

    public static BigInteger Most(int rank, Bracket[] thresholds, int bits) =>
        Of(rank, Array.ConvertAll(thresholds, threshold => threshold.Low), thresholds[rank].High, bits);

    /// <summary>At least the density, wherever the sample's own s is at most this.</summary>
    public static Rational Cap(int rank, int samples, Rational sales) =>
        Exact.Min(samples, Arrangements(rank, samples) * Rational.Pow(sales, rank));

    /// <summary>The ways to choose which sample has the rank, and which come before it.</summary>
    public static long Arrangements(int rank, int samples) =>
        Enumerable.Range(0, rank).Aggregate((long)samples, (ways, j) => ways * (samples - 1 - j) / (j + 1));

    private static BigInteger Of(int rank, ReadOnlySpan<BigInteger> rivals, BigInteger own, int bits) =>
        Arrangements(rank, rivals.Length)
        * Volume(rivals[..rank], own)
        * Volume(rivals[(rank + 1)..], BigInteger.One << bits);

    /// <summary>V(starts; end): the volume of the points below the end that, sorted, are past the starts.</summary>
    private static BigInteger Volume(ReadOnlySpan<BigInteger> starts, BigInteger end)
    {
        // Gₖ(x) = Σ C(k, j)·constants[j]·x^(k − j) is k times the integral of Gₖ₋₁ from the kth start to x.
        var constants = new BigInteger[starts.Length + 1];
        (constants[0], var start) = (1, BigInteger.Zero);
        for (var k = 1; k <= starts.Length; k++)
        {
            // A sorted point is past every earlier start too, and none is past the end.
            start = BigInteger.Min(BigInteger.Max(start, starts[k - 1]), end);
            constants[k] = -Evaluate(constants, k, start);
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
