using Erm.Certificates;

namespace Erm.Certify.Rules;

/// <summary>A rule on the curves of one case: its thresholds, and what a chosen sample earns (Lemma 28).</summary>
internal sealed class Market<T>
    where T : struct, IScalar<T>
{
    private readonly Ratio[,] ratios;
    private readonly Ratio discountRatio;
    private readonly Affine<T> discount;

    public Market(Rule rule, Outline outline)
    {
        (Lower, Upper, Samples) = (new Polyline(outline.Lower), new Polyline(outline.Upper), rule.Samples);
        Ranks = [.. Enumerable.Range(0, Samples).Where(rank => rule.Weights[rank] > 0)];
        RivalsOf = [.. rule.Weights.Select((_, rank) => Array.FindAll(Ranks, rival => rival != rank))];
        Pairs = [.. from rank in Ranks from rival in RivalsOf[rank] select (rank, rival)];
        (discount, discountRatio) = (Affine<T>.Of(rule.Discount!.Value), Ratio.Of(rule.Discount!.Value));
        (IsDiscounted, Peak) = (rule.Discount!.Value < 1, outline.Lower.MaxBy(vertex => vertex.R).S);
        ratios = new Ratio[Samples, Samples];
        foreach (var (rank, rival) in Pairs)
        {
            ratios[rank, rival] = Ratio.Of(rule.Weights[rank] / rule.Weights[rival]);
        }

        BeforeJumps = [.. Pairs.Select(pair => Jump(pair.Rank, pair.Rival, side: -1)).Order()];
    }

    public Polyline Lower { get; }

    public Polyline Upper { get; }

    /// <summary>Counts the windows read and the cells judged, so that no leaf takes long.</summary>
    public long Work { get; set; }

    /// <summary>A quantile at which L is greatest.</summary>
    public long Peak { get; }

    public int Samples { get; }

    /// <summary>The ranks with a positive weight, counted from 0. No other is ever chosen.</summary>
    public int[] Ranks { get; }

    /// <summary>Each of those ranks with each other one.</summary>
    public (int Rank, int Rival)[] Pairs { get; }

    public bool IsDiscounted { get; }

    /// <summary>For each rank, the other ones with a positive weight.</summary>
    public int[][] RivalsOf { get; }

    /// <summary>Rising prices, each just short of one at which a threshold jumps on L. They only steer.</summary>
    public long[] BeforeJumps { get; }

    /// <summary>Quantiles just before and after those at which a rank on L has such a price. They only steer.</summary>
    public IEnumerable<long> AroundJumps(int rank) => RivalsOf[rank].SelectMany(rival => (long[])
        [Lower.Reach(Jump(rank, rival, side: 1)), Math.Min(Grid.One, Lower.Reach(Jump(rank, rival, side: -1)) + 1)]);

    /// <summary>The threshold of a rival, on an envelope, when a rank has some price.</summary>
    public Affine<T> Threshold(Polyline envelope, int rank, int rival, in Price<T> price) =>
        price.Reach(envelope, ratios[rank, rival]);

    /// <summary>A threshold of 0 for each rank, which is right for those without weight.</summary>
    public Affine<T>[] NoThresholds()
    {
        var thresholds = new Affine<T>[Samples];
        thresholds.AsSpan().Fill(Affine<T>.Zero);
        return thresholds;
    }

    /// <summary>L at a point of [0, 1].</summary>
    public Affine<T> HeightOnLower(in Affine<T> s)
    {
        var (from, to) = Span(s);
        return Lower.HeightOver(from, to).Of(s, from, to);
    }

    /// <summary>L's price at a point of [0, 1], where it has some height.</summary>
    public Price<T> PriceOnLower(in Affine<T> s, in Affine<T> height)
    {
        var (from, to) = Span(s);
        return new Price<T>(s, height, Lower.PriceAt(to), Lower.PriceAt(from) + 1);
    }

    /// <summary>b(s): what a chosen sample at s earns on L, which has some height there.</summary>
    public Affine<T> EarningOnLower(in Affine<T> s, in Affine<T> height)
    {
        if (!IsDiscounted)
        {
            return height;
        }

        // It is L where the posted price is reached, unless everyone buys.
        var reach = PriceOnLower(s, height).Reach(Lower, discountRatio).Clamped();
        var revenue = HeightOnLower(reach);
        return reach.Most < Steps.Of<T>(Grid.One)
            ? revenue
            : Affine<T>.Min(revenue, Affine<T>.Fraction(discount * height, s));
    }

    /// <summary>At most h(s, r), which is what a chosen sample at s earns on the hull of L and (s, r).</summary>
    public Affine<T> Earning(in Affine<T> s, in Affine<T> r, in Price<T> price)
    {
        if (!IsDiscounted)
        {
            return r;
        }

        // The hull is on or above L, and on or above the chord from (s, r) to a later vertex of L.
        var (posted, vertex) = (discount * r, Tangent(Steps.Down(s.Centre), Steps.Down(r.Centre), Steps.Up(s.Most)));
        var run = Affine<T>.OfSteps(vertex.S) - s;
        var fall = (s * (r - Affine<T>.OfSteps(vertex.R))) + (posted * run);
        var onChord = Affine<T>.Fraction((r - posted) * s, fall) * run;
        var more = Affine<T>.Max(price.Reach(Lower, discountRatio).Below - s, onChord.Below);
        return posted + Affine<T>.Fraction(posted * more, s);
    }

    // Steps of the grid between which a point of [0, 1] lies.
    private static (long From, long To) Span(in Affine<T> s)
    {
        var from = Math.Clamp(Steps.Down(s.Least), 0, Grid.One - 1);
        return (from, Math.Clamp(Steps.Up(s.Most), from + 1, Grid.One));
    }

    // If L's first piece has a flat price, T jumps across it there.
    private long Jump(int rank, int rival, int side)
    {
        var price = ratios[rival, rank].Below(Lower.PriceAt(Lower.Vertices[1].S));
        return Math.Min(Polyline.TopPrice, price + (side * (price >> 13)));
    }

    // Any vertex that is not before the bound would do. This is the one that the point (s, r) sees highest.
    private Vertex Tangent(long s, long r, long bound)
    {
        var best = Lower.Vertices[^1];
        foreach (var vertex in Lower.Vertices)
        {
            best = vertex.S >= bound && (vertex.R - r) * (best.S - s) > (best.R - r) * (vertex.S - s) ? vertex : best;
        }

        return best;
    }
}
