using Erm.Certificates;
using Erm.Certify.Rules.AffineArithmetic;

namespace Erm.Certify.Rules.Deviation;

/// <summary>A price that varies with (τ, σ, λ), from Least to Most in steps of the grid.</summary>
internal readonly struct Price<T>
    where T : struct, IScalar<T>
{
    // Below this a ratio's rounding moves a price by less than a step.
    private const long Moderate = 1L << 32;

    private readonly Affine<T> form;
    private readonly bool hasForm;

    /// <summary>The price r/s, which is known to lie from least to most.</summary>
    public Price(in Affine<T> s, in Affine<T> r, long least, long most)
    {
        (Least, Most) = (least, most);
        if (least < most && most < Moderate && s.Least > s.Radius)
        {
            form = Affine<T>.Quotient(r, s);
            hasForm = form.Radius < Steps.Of<T>(most - least);
        }
    }

    public long Least { get; }

    public long Most { get; }

    /// <summary>The price of a concave polyline at a point of [0, 1], where it has some height.</summary>
    public static Price<T> On(Polyline lower, in Affine<T> s, in Affine<T> height)
    {
        var (from, to) = Steps.Around(s);
        return new Price<T>(s, height, lower.PriceAt(to), lower.PriceAt(from) + 1);
    }

    /// <summary>Lemma 30 (chords): an envelope's T at this price times a ratio.</summary>
    public Affine<T> Reach(Polyline envelope, Ratio ratio)
    {
        var (low, high) = (ratio.Below(Least), ratio.Above(Most));
        if (!hasForm || high >= Moderate)
        {
            return Range(envelope.Reach(high), envelope.Reach(low));
        }

        // Across a jump the plain range says more than a line does.
        var chord = envelope.ReachOver(low, high);
        return 4 * (chord.Under + chord.Over) < 3 * (chord.AtStart - chord.AtEnd)
            ? chord.Of(form, Least, Most)
            : Range(chord.AtEnd, chord.AtStart);
    }

    private static Affine<T> Range(long from, long to) =>
        Affine<T>.Between(Steps.Of<T>(from), Steps.Of<T>(Math.Min(to + 1, Grid.One)));
}
