using Erm.Certificates;
using Erm.Certify.Rules.AffineArithmetic;

namespace Erm.Certify.Rules.Deviation;

/// <summary>Lemma 41 (earnings): b and h, for the ranks that post one list of factors.</summary>
internal sealed class Earnings<T>(IEnumerable<Draw> posts, Polyline lower, Sampling sampling)
    where T : struct, IScalar<T>
{
    private readonly Factor<T>[] factors = [.. posts.Select(draw => new Factor<T>(draw))];

    /// <summary>The only factor is 1, so h ≥ b.</summary>
    public bool PostsOwnPrice => factors is [{ IsDiscount: false, IsMarkup: false }];

    /// <summary>b(s), from L's height and price at s.</summary>
    public Affine<T> OnLower(in Affine<T> s, in Affine<T> height, in Price<T> price)
    {
        var mean = Affine<T>.Zero;
        foreach (var factor in factors)
        {
            var earned = factor.IsDiscount || factor.IsMarkup
                ? SoldOnLower(factor, s, height, price)
                : sampling.Revenue(s, height);
            mean += factors.Length == 1 ? earned : factor.Chance * earned;
        }

        return mean;
    }

    /// <summary>Encloses a function that is at most h(s, r).</summary>
    public Affine<T> OnHull(in Affine<T> s, in Affine<T> r, in Price<T> price, IGuide<T> guide)
    {
        var mean = Affine<T>.Zero;
        foreach (var factor in factors)
        {
            var earned = factor.IsDiscount ? Discounted(factor, s, r, price, guide.LaterVertex(s, r))
                : factor.IsMarkup ? MarkedUp(factor, s, r, price, guide.EarlierVertex(s, r))
                : sampling.Revenue(s, r);
            mean += factors.Length == 1 ? earned : factor.Chance * earned;
        }

        return mean;
    }

    // The posted price earns what L does where it falls to that price, unless it never does and everyone buys.
    private Affine<T> SoldOnLower(Factor<T> factor, in Affine<T> s, in Affine<T> height, in Price<T> price)
    {
        var reach = price.Reach(lower, factor.OnPrices).Clamped();
        var there = lower.HeightAt(reach);
        var mayAllBuy = factor.IsDiscount && !(reach.Most < Steps.Of<T>(Grid.One));
        return sampling.Revenue(
            reach, mayAllBuy ? Affine<T>.Min(there, Affine<T>.Fraction(factor.Small * height, s)) : there);
    }

    // The hull is on or above L, and on or above the chord from (s, r) to a later vertex (a, y) of L.
    private Affine<T> Discounted(Factor<T> factor, in Affine<T> s, in Affine<T> r, in Price<T> price, int vertex)
    {
        var (a, y) = lower.Vertices[lower.Vertices[vertex].S >= Steps.Up(s.Most) ? vertex : ^1];
        var (posted, run) = (factor.Small * r, Affine<T>.OfSteps(a) - s);
        var fall = (s * (r - Affine<T>.OfSteps(y))) + (posted * run);
        var onChord = Affine<T>.Fraction((r - posted) * s, fall) * run;
        var more = Affine<T>.Max(price.Reach(lower, factor.OnPrices) - s, onChord);
        var height = posted + Affine<T>.Fraction(posted * more, s);
        return sampling.IsUniform ? height : sampling.Revenue((s + more).Clamped(), height);
    }

    // Likewise with an earlier vertex. The chord adds nothing unless that vertex is above the posted price.
    private Affine<T> MarkedUp(Factor<T> factor, in Affine<T> s, in Affine<T> r, in Price<T> price, int vertex)
    {
        var (a, y) = lower.Vertices[lower.Vertices[vertex].S <= Steps.Down(s.Least) ? vertex : 0];
        var (onLower, scaled) = (price.Reach(lower, factor.OnPrices), factor.Small * s);
        var above = (Steps.Of<T>(y) * scaled) - (Steps.Of<T>(a) * r);
        var share = Affine<T>.Fraction(above, above + (r * (s - scaled)));
        var onChord = Affine<T>.Min(onLower, Affine<T>.OfSteps(a)) + (share * (s - Affine<T>.OfSteps(a)));
        var reach = Affine<T>.Max(onLower, onChord).Clamped();
        return sampling.Revenue(reach, Affine<T>.Fraction(r * reach, scaled));
    }
}
