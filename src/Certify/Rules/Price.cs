using Erm.Certificates;
using Rationals;

namespace Erm.Certify.Rules;

/// <summary>A factor on prices, from 0 to 2³⁰, between two multiples of 2⁻³².</summary>
internal readonly record struct Ratio(ulong Down, ulong Up)
{
    public const long Most = 1L << 30;

    private const int Bits = 32;

    public static Ratio Of(Rational value) =>
        new((ulong)Exact.Floor(value * (1L << Bits)), (ulong)Exact.Ceiling(value * (1L << Bits)));

    /// <summary>At most the product. Both are prices in steps of the grid.</summary>
    public long Below(long price) => Times(price, Down);

    /// <summary>At least the product, or the top price.</summary>
    public long Above(long price) =>
        price >= Polyline.TopPrice ? Polyline.TopPrice : Math.Min(Times(price, Up) + 1, Polyline.TopPrice);

    private static long Times(long price, ulong factor)
    {
        var high = Math.BigMul((ulong)price, factor, out var low);
        return high < Polyline.TopPrice >> Bits ? (long)((high << Bits) | (low >> Bits)) : Polyline.TopPrice;
    }
}

/// <summary>A price that varies with (τ, σ, λ), from Least to Most in steps of the grid.</summary>
internal readonly struct Price<T>
    where T : struct, IScalar<T>
{
    // Below this a ratio's rounding moves a price by less than a step.
    private const long Moderate = 1L << 32;

    private readonly long least, most;
    private readonly Affine<T> form;
    private readonly bool hasForm;

    /// <summary>The price r/s, which is known to lie from least to most.</summary>
    public Price(in Affine<T> s, in Affine<T> r, long least, long most)
    {
        (this.least, this.most) = (least, most);
        if (least < most && most < Moderate && s.Least > s.Radius)
        {
            form = Affine<T>.Quotient(r, s);
            hasForm = form.Radius < Steps.Of<T>(most - least);
        }
    }

    /// <summary>Lemma 30 (chords): an envelope's T at this price times a ratio.</summary>
    public Affine<T> Reach(Polyline envelope, Ratio ratio)
    {
        var (low, high) = (ratio.Below(least), ratio.Above(most));
        if (!hasForm || high >= Moderate)
        {
            return Range(envelope.Reach(high), envelope.Reach(low));
        }

        // Across a jump the plain range says more than a line does.
        var chord = envelope.ReachOver(low, high);
        return 4 * (chord.Under + chord.Over) < 3 * (chord.AtStart - chord.AtEnd)
            ? chord.Of(form, least, most)
            : Range(chord.AtEnd, chord.AtStart);
    }

    private static Affine<T> Range(long from, long to) =>
        Affine<T>.Between(Steps.Of<T>(from), Steps.Of<T>(Math.Min(to + 1, Grid.One)));
}
