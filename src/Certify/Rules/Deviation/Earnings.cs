using Erm.Certificates;
using Erm.Certify.Rules.AffineArithmetic;

namespace Erm.Certify.Rules.Deviation;

/// <summary>Lemma 45 (earnings): b and h, for the ranks that post one list of factors.</summary>
internal sealed class Earnings<T>(IEnumerable<Draw> posts, Polyline lower, Sampling sampling)
    where T : struct, IScalar<T>
{
    private readonly (Factor<T> Factor, Affine<T> Chance)[] draws =
        [.. posts.Select(draw => (new Factor<T>(draw.Factor), Affine<T>.Of(draw.Chance)))];

    /// <summary>The only factor is 1, so h ≥ b.</summary>
    public bool PostsOwnPrice { get; } = posts.All(draw => draw.Factor == 1);

    /// <summary>b(s), from L's height and price at s.</summary>
    public Affine<T> OnLower(in Affine<T> s, in Affine<T> height, in Price<T> price)
    {
        var mean = Affine<T>.Zero;
        foreach (var (factor, chance) in draws)
        {
            var earned = factor.IsDiscount || factor.IsMarkup
                ? SoldOnLower(factor, s, height, price)
                : sampling.Revenue(s, height);
            mean = draws.Length == 1 ? earned : mean + (chance * earned);
        }

        return mean;
    }

    /// <summary>Encloses a function that is at most h(s, r).</summary>
    public Affine<T> OnHull(in Hull<T> hull)
    {
        var mean = Affine<T>.Zero;
        foreach (var (factor, chance) in draws)
        {
            var earned = factor.IsDiscount || factor.IsMarkup
                ? SoldOnHull(factor, hull)
                : sampling.Revenue(hull.S, hull.R);
            mean = draws.Length == 1 ? earned : mean + (chance * earned);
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
            reach, mayAllBuy ? Affine<T>.Min(there, Affine<T>.Fraction(factor.Shrink(height), s)) : there);
    }

    // The height is f·p times the reach, written so that no large number is formed.
    private Affine<T> SoldOnHull(Factor<T> factor, in Hull<T> hull)
    {
        var reach = hull.Reach(factor);
        if (factor.IsMarkup)
        {
            return sampling.Revenue(reach, Affine<T>.Fraction(hull.R * reach, factor.Shrink(hull.S)));
        }

        var posted = factor.Shrink(hull.R);
        return sampling.Revenue(reach, posted + Affine<T>.Fraction(posted * (reach - hull.S), hull.S));
    }
}
