using Erm.Certify.Rules.AffineArithmetic;

namespace Erm.Certify.Rules.Deviation;

/// <summary>
/// Lemma 41 (the hull): H, for a point (s, r) with r ≥ L(s). It is on or above L, and on or above the chord from that
/// point to any vertex (a, y) of L.
/// </summary>
internal readonly struct Hull<T>
    where T : struct, IScalar<T>
{
    public readonly Affine<T> S, R;
    public readonly Price<T> Price;

    private readonly Polyline lower;
    private readonly Vertex earlier, later;

    /// <param name="vertices">Two vertices, by number. One on the wrong side of s gives way to L's end.</param>
    public Hull(Polyline lower, in Affine<T> s, in Affine<T> r, in Price<T> price, (int Earlier, int Later) vertices)
    {
        (this.lower, S, R, Price) = (lower, s, r, price);
        var (from, to) = Steps.Around(s);
        earlier = lower.Vertices[lower.Vertices[vertices.Earlier].S <= from ? vertices.Earlier : 0];
        later = lower.Vertices[lower.Vertices[vertices.Later].S >= to ? vertices.Later : ^1];
    }

    /// <summary>Encloses a function in [0, 1] that is at most T_H(f·p), and at least T_L(f·p). f is not 1.</summary>
    public Affine<T> Reach(Factor<T> factor)
    {
        var onLower = Price.Reach(lower, factor.OnPrices);
        var mayAdd = factor.IsDiscount ? onLower.Least < Steps.Of<T>(later.S) : onLower.Most > Steps.Of<T>(earlier.S);
        return mayAdd
            ? Affine<T>.Max(onLower, factor.IsDiscount ? OnLaterChord(factor) : OnEarlierChord(factor, onLower))
            : onLower;
    }

    private Affine<T> OnLaterChord(Factor<T> factor)
    {
        var (posted, run) = (factor.Shrink(R), Affine<T>.OfSteps(later.S) - S);
        var fall = (S * (R - Affine<T>.OfSteps(later.R))) + (posted * run);
        return S + (Affine<T>.Fraction((R - posted) * S, fall) * run);
    }

    // The chord adds nothing unless the vertex is priced above f·p.
    private Affine<T> OnEarlierChord(Factor<T> factor, in Affine<T> onLower)
    {
        var (a, scaled) = (Affine<T>.OfSteps(earlier.S), factor.Shrink(S));
        var above = (Steps.Of<T>(earlier.R) * scaled) - (a.Centre * R);
        return Affine<T>.Min(onLower, a) + (Affine<T>.Fraction(above, above + (R * (S - scaled))) * (S - a));
    }
}
