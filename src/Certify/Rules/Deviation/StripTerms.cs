using System.Collections.Immutable;
using Erm.Certify.Rules.AffineArithmetic;

namespace Erm.Certify.Rules.Deviation;

/// <summary>
/// The terms of Lemma 28 over the strip from s = u to s = v: the revenue on L, and the deviation from it.
/// </summary>
internal sealed class StripTerms<T>
    where T : struct, IScalar<T>
{
    // A form that allows more says nothing, and might overflow in a product.
    private const int MostUseful = 32;

    private readonly RuleOnCase<T> terms;
    private readonly long u, v;
    private readonly Affine<T> s, chance;

    // For each rank at s on L: exact functions above the thresholds t⁰ of its rivals, the chances G(t⁰), and Dᵢ(s; t⁰).
    private readonly (Affine<T>[] Ends, Affine<T>[] Chances, Affine<T> Density)[] onLower;

    // For each group of ranks that post alike: b(s), and the sum of their Dᵢ(s; t⁰).
    private readonly (ImmutableArray<int> Ranks, Affine<T> Earning, Affine<T> Density)[] groups;

    private Affine<T>[]? scratch;

    public StripTerms(RuleOnCase<T> terms, long u, long v)
    {
        (this.terms, this.u, this.v, s) = (terms, u, v, Affine<T>.Across(u * Steps.Units, v * Steps.Units));
        (chance, var height) = (terms.Sampling.Chance(s), terms.Lower.HeightAt(s));
        var price = Price<T>.On(terms.Lower, s, height);
        onLower = new (Affine<T>[], Affine<T>[], Affine<T>)[terms.Samples];
        groups = new (ImmutableArray<int>, Affine<T>, Affine<T>)[terms.Alike.Length];
        for (var group = 0; group < groups.Length; group++)
        {
            var (ranks, density) = (terms.Alike[group], Affine<T>.Zero);
            foreach (var rank in ranks)
            {
                var (ends, chances) = (terms.NoThresholds(), terms.NoThresholds());
                foreach (var rival in terms.RivalsOf[rank])
                {
                    var threshold = terms.Threshold(terms.Lower, rank, rival, price);
                    (ends[rival], chances[rival]) = (threshold.AboveWithinOne, terms.Sampling.Chance(threshold));
                }

                onLower[rank] = (ends, chances, Volumes.Density<T>(chances, rank, chance));
                density += onLower[rank].Density;
            }

            var earning = terms.EarningsOf[ranks[0]].OnLower(s, height, price);
            groups[group] = (ranks, earning, density.Within(terms.Samples));
        }
    }

    /// <summary>G(s).</summary>
    public ref readonly Affine<T> Chance => ref chance;

    /// <summary>Encloses a function that is at most the integrand of J(L), times G′(s).</summary>
    public Affine<T> Revenue()
    {
        var sum = Affine<T>.Zero;
        foreach (var (_, b, density) in groups)
        {
            sum += b * density;
        }

        return Weighted(sum);
    }

    /// <summary>Lemma 32 (cells): encloses a function that is at most d(s, r)·G′(s), wherever r ≥ L(s).</summary>
    /// <param name="bottom">The cell's lower side. It is nowhere negative.</param>
    /// <param name="top">Its upper side, which is nowhere lower.</param>
    /// <param name="guide">Any will do.</param>
    public Affine<T> Deviation(StripLine bottom, StripLine top, IGuide<T> guide)
    {
        var r = Affine<T>.Sweep(Affine<T>.Across(bottom.AtU, bottom.AtV), Affine<T>.Across(top.AtU, top.AtV));
        var price = new Price<T>(s, r, bottom.Prices(u, v).Least, top.Prices(u, v).Most);
        var (hull, sum) = (new Hull<T>(terms.Lower, s, r, price, guide.Vertices(s, r)), Affine<T>.Zero);
        foreach (ref readonly var group in groups.AsSpan())
        {
            var earnings = terms.EarningsOf[group.Ranks[0]];
            var (h, sure) = (earnings.OnHull(hull), Affine<T>.Zero);
            foreach (var rank in group.Ranks)
            {
                sure += SureDensity(rank, price);
                foreach (var rival in terms.RivalsOf[rank])
                {
                    if (!IsHarmless(rank, rival))
                    {
                        sum -= LossTo(rank, rival, hull, h, guide);
                    }
                }
            }

            // Of the tuples that a rank wins on L, a gain counts on those that it wins against U, and a loss on all.
            (sure, var change) = (sure.Within(terms.Samples), h - group.Earning);
            sum += change * sure;
            sum -= earnings.PostsOwnPrice ? Affine<T>.Zero : (-change).Positive * (group.Density - sure);
        }

        return Weighted(sum);
    }

    // Both integrands are at least −N.
    private Affine<T> Weighted(in Affine<T> value)
    {
        var floor = -terms.Samples * Affine<T>.One.Centre;
        var isUseful = value.Centre - value.Error > floor && value.Magnitude < MostUseful * Affine<T>.One.Centre;
        return terms.Sampling.Weighted(s, isUseful ? value : Affine<T>.Between(floor, T.OfUnits(0)));
    }

    // At most Dᵢ(s; max(t⁰, tᵁ)).
    private Affine<T> SureDensity(int rank, in Price<T> price)
    {
        if (onLower[rank].Density.Most <= T.OfUnits(0))
        {
            return Affine<T>.Zero;
        }

        var t = scratch ??= terms.NoThresholds();
        foreach (var rival in terms.RivalsOf[rank])
        {
            var onUpper = terms.Sampling.Chance(terms.Threshold(terms.Upper, rank, rival, price));
            t[rival] = Affine<T>.Max(onUpper.Above, onLower[rank].Chances[rival].Above).Above;
        }

        return Volumes.Density<T>(t, rank, chance);
    }

    // Where each earns its own height, a rival on the side of s that is away from L's peak earns no more than L(s).
    private bool IsHarmless(int rank, int rival) =>
        terms.Sampling.IsUniform && terms.EarningsOf[rank].PostsOwnPrice && terms.EarningsOf[rival].PostsOwnPrice
        && (rival < rank ? v <= terms.Peak : u >= terms.Peak);

    // A rival is beaten only past its threshold on H, and it wins on L only before t⁰.
    private Affine<T> LossTo(int rank, int rival, in Hull<T> hull, in Affine<T> h, IGuide<T> guide)
    {
        var (threshold, end) = (terms.Threshold(hull, rank, rival), onLower[rank].Ends[rival]);
        if ((end - threshold).Most <= T.OfUnits(0))
        {
            return Affine<T>.Zero;
        }

        var start = Affine<T>.Min(threshold.Below, end).BelowWithinOne;
        var gauge = guide.Gauge(rank, rival, start.Widened(threshold.Error), end, h);
        return RivalLoss.Between(terms, (rank, rival), this, start, end, h, gauge);
    }
}
