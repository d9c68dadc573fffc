using System.Numerics;
using Rationals;

namespace Erm.Certify.Rules.Witnesses;

/// <summary>Lemma 25 (the enclosure): earning × density for one rank, as x runs from 0 to 1 within a part.</summary>
internal sealed record Integrand(int Rank, Moebius Earning, Moebius[] Thresholds)
{
    private const int DiscBits = 24;

    /// <summary>The most by which <see cref="Near"/> is off, in its own multiples.</summary>
    public int RoundingSteps => (Samples * Samples * Samples) + 1;

    private int Samples => Thresholds.Length;

    /// <summary>About the value at above/below, in multiples of 2^-bits.</summary>
    public BigInteger Near(int above, int below, int bits)
    {
        var rounded = Array.ConvertAll(Thresholds, threshold => threshold.Floor(above, below, bits));
        var density = RankDensity.Of(Rank, rounded, BigInteger.One << bits);
        return (Earning.Floor(above, below, bits) * density) >> (bits * (Samples - 1));
    }

    /// <summary>A bound on the modulus in the complex disc with this diameter, or null if it may hold a pole.</summary>
    public Rational? BoundOnDisc(int left, int right)
    {
        if (!Thresholds.Append(Earning)
            .All(map => map.HasPositiveDenominatorAt(left) && map.HasPositiveDenominatorAt(right)))
        {
            return null;
        }

        // A Möbius function takes the disc to the disc whose diameter joins its values at the two ends.
        Disc Image(Moebius map)
        {
            var (first, second) = (map.Floor(left, 1, DiscBits), map.Floor(right, 1, DiscBits));
            return new Disc(BigInteger.Min(first, second), BigInteger.Max(first, second) + 1);
        }

        Disc[] stops = [.. Thresholds.Select(Image), Image(Moebius.Constant(1))];
        return new Rational(
            Image(Earning).FarthestFrom(new Disc(0, 0)) * RankDensity.Arrangements(Rank, Samples)
                * VolumeBound(stops[..(Rank + 1)]) * VolumeBound(stops[(Rank + 1)..]),
            BigInteger.One << (DiscBits * Samples));
    }

    // |G| is at most the length of the path through its starts to its end, to the power of the number of starts.
    private static BigInteger VolumeBound(Disc[] stops) => BigInteger.Pow(
        stops.Zip(stops.Skip(1)).Aggregate(BigInteger.Zero, (sum, leg) => sum + leg.First.FarthestFrom(leg.Second)),
        stops.Length - 1);

    /// <summary>The disc with this diameter on the real axis, in multiples of 2^-DiscBits.</summary>
    private readonly record struct Disc(BigInteger Low, BigInteger High)
    {
        public BigInteger FarthestFrom(Disc other) => BigInteger.Max(High - other.Low, other.High - Low);
    }
}
