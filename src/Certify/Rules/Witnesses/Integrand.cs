using System.Numerics;
using Erm.Certificates;
using Rationals;

namespace Erm.Certify.Rules.Witnesses;

/// <summary>
/// Lemma 25 (the enclosure): earning × density × −ds/dx for one rank, as x runs from 0 to 1 in a part.
/// </summary>
internal sealed record Integrand(DistributionClass Class, int Rank, Earning[] Earnings, Ramp?[] Thresholds)
{
    private const int DiscBits = 24;

    /// <summary>The z of every chance of a sale in it.</summary>
    public IEnumerable<Ramp> Reaches => Thresholds.Concat(Earnings.Select(earning => earning.Buyers)).OfType<Ramp>();

    /// <summary>Makes up for the large numbers that multiply a rounded one. It affects only widths.</summary>
    public int SpareBits => (int)Earnings.Select(earning => earning.Receipt).Append(Own)
        .Max(ramp => Exact.Ceiling(ramp.At(1)).GetBitLength());

    private int Samples => Thresholds.Length;

    private Ramp Own => Thresholds[Rank]!;

    public static Integrand Over(DistributionClass @class, RankPart part, Rational from, Rational to)
    {
        var range = new Ramp(from, to - from).Reduced();
        return new Integrand(
            @class,
            part.Rank,
            Array.ConvertAll(part.Earnings, draw => new Earning(draw.Receipt.After(range), draw.Buyers?.After(range))),
            Array.ConvertAll(part.Thresholds, threshold => threshold?.After(range)));
    }

    /// <summary>The values at the middles of equal steps, in multiples of 2^-bits.</summary>
    public IEnumerable<Bracket> AtNodes(int count, int bits)
    {
        var thresholds = Array.ConvertAll(Thresholds, ramp => SalesAtNodes(ramp, count, bits));
        var buyers = Array.ConvertAll(Earnings, draw => SalesAtNodes(draw.Buyers, count, bits));
        for (var j = 0; j < count; j++)
        {
            var (x, here) = (Node(j, count), Array.ConvertAll(thresholds, values => values[j]));
            var earning = Earnings.Zip(buyers, (draw, values) => Bracket.Of(draw.Receipt.At(x), bits) * values[j])
                .Aggregate((sum, term) => sum + term);
            var density = new Bracket(RankDensity.Least(Rank, here, bits), RankDensity.Most(Rank, here, bits));
            yield return (earning * Fall(here[Rank], bits) * density) >> (bits * (Samples + 3));
        }
    }

    /// <summary>
    /// A bound on the modulus in the complex disc with the diameter from −margin to 1 + margin, or null if some z
    /// falls to −1 there.
    /// </summary>
    public Rational? BoundOnDisc(int margin)
    {
        if (!Reaches.All(ramp => ramp.At(-margin) > -1))
        {
            return null;
        }

        // On a disc, s is nowhere farther from its value at the centre than at the left end. This is the diameter of
        // a disc that holds its values, and High bounds their modulus.
        var bits = DiscBits + SpareBits;
        Bracket Image(Ramp? ramp)
        {
            var left = Bracket.OfSales(Class, ramp?.At(-margin), bits).High;
            return new Bracket((2 * Bracket.OfSales(Class, ramp?.At(Node(0, 1)), bits).Low) - left, left);
        }

        Bracket[] stops = [.. Thresholds.Select(Image), Bracket.Of(1, bits)];
        var earning = Earnings.Aggregate(BigInteger.Zero, (sum, draw) =>
            sum + (Bracket.Of(draw.Receipt.At(1 + margin), bits).High * Image(draw.Buyers).High));
        return new Rational(
            earning * Fall(stops[Rank] with { Low = 0 }, bits).High * RankDensity.Arrangements(Rank, Samples)
                * VolumeBound(stops[..(Rank + 1)]) * VolumeBound(stops[(Rank + 1)..]),
            BigInteger.One << (bits * (Samples + 4)));
    }

    private static Rational Node(int j, int count) => new((2 * j) + 1, 2 * count);

    // |G| is at most the length of the path through its starts to its end, to the power of the number of starts.
    private static BigInteger VolumeBound(Bracket[] stops) => BigInteger.Pow(
        stops.Zip(stops.Skip(1), (from, to) => BigInteger.Max(from.High - to.Low, to.High - from.Low))
            .Aggregate(BigInteger.Zero, BigInteger.Add),
        stops.Length - 1);

    // −ds/dx, with three times the bits: −s′ is s² in the regular class, and s in MHR.
    private Bracket Fall(Bracket s, int bits) =>
        Bracket.Of(Own.Slope, bits) * s * (Class == DistributionClass.Regular ? s : Bracket.Of(1, bits));

    private Bracket[] SalesAtNodes(Ramp? ramp, int count, int bits)
    {
        // From node to node an exponential falls by one ratio, which saves most of the series.
        Bracket? ratio = Class == DistributionClass.Mhr && count > 1
            ? Bracket.OfSales(Class, ramp?.Slope / count, bits)
            : null;
        var values = new Bracket[count];
        for (var j = 0; j < count; j++)
        {
            values[j] = j > 0 && ratio is { } step
                ? (values[j - 1] * step) >> bits
                : Bracket.OfSales(Class, ramp?.At(Node(j, count)), bits);
        }

        return values;
    }
}
