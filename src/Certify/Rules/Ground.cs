using Erm.Certificates;

namespace Erm.Certify.Rules;

/// <summary>Lemma 32 (cells): what holds on L over the strip from s = u to s = v, and the deviation above it.</summary>
internal sealed class Ground<T>
    where T : struct, IScalar<T>
{
    // A loss of fewer units than this has no say in how a cell is cut.
    private const long SlightLoss = 1 << 12;

    // In windows read.
    private const int WorkOfCell = 64;

    private readonly Market<T> market;
    private readonly long u, v;
    private readonly Affine<T> s, earning;

    // t⁰: for each rank at s on L, the thresholds of its rivals.
    private readonly Affine<T>[][] thresholds;
    private Affine<T>? density;
    private List<(int Rank, int Rival, Takings<T> Taken)>? takings;

    public Ground(Market<T> market, long u, long v)
    {
        (this.market, this.u, this.v, s) = (market, u, v, Affine<T>.Across(u * Steps.Units, v * Steps.Units));
        var height = market.HeightOnLower(s);
        var price = market.PriceOnLower(s, height);
        (earning, thresholds) = (market.EarningOnLower(s, height), new Affine<T>[market.Samples][]);
        foreach (var rank in market.Ranks)
        {
            thresholds[rank] = market.NoThresholds();
            foreach (var rival in market.RivalsOf[rank])
            {
                thresholds[rank][rival] = market.Threshold(market.Lower, rank, rival, price);
            }
        }
    }

    /// <summary>The integrand of J(L).</summary>
    public Affine<T> Revenue => earning * Density;

    // The sum of Dᵢ(s; t⁰).
    private Affine<T> Density => density ??= market.Ranks
        .Aggregate(Affine<T>.Zero, (sum, rank) => sum + Volumes.Density(thresholds[rank], rank, s))
        .Within(market.Samples);

    /// <summary>The cell between two lines of heights, of which the top is nowhere the lower.</summary>
    /// <param name="bottom">Is nowhere negative.</param>
    /// <param name="top">The upper line.</param>
    /// <param name="gauges">The windows of each rank.</param>
    public Cell Judge(Cut bottom, Cut top, WindowGauge<T>[] gauges)
    {
        market.Work += WorkOfCell;
        var r = Affine<T>.Sweep(Affine<T>.Across(bottom.AtU, bottom.AtV), Affine<T>.Across(top.AtU, top.AtV));
        var price = new Price<T>(s, r, bottom.Prices(u, v).Least, top.Prices(u, v).Most);
        var h = market.Earning(s, r, price);
        var (deviation, hiddenError) = (OnOwnTuples(price, h), 0L);
        var (wide, tall) = Change(r);
        wide = Math.Max(wide, Grid.One * (v - u) / (2 * v));
        foreach (var (rank, rival, taken) in takings ??= Takings(gauges))
        {
            // A rival is beaten only past its threshold, and a later rank is past s in any case.
            var threshold = market.Threshold(market.Lower, rank, rival, price);
            var start = (rival > rank ? Affine<T>.Max(s, threshold.Below) : threshold).BelowWithinOne;
            var loss = Volumes.PairOrders(market.Samples, rank, rival) * taken.Loss(start, h);
            deviation -= loss;
            if (loss.Most.Units > SlightLoss)
            {
                var change = Change(start);
                (wide, tall) = (Math.Max(wide, change.Wide), Math.Max(tall, change.Tall));
                hiddenError += threshold.Error.Units / 2;
            }
        }

        // A sample can lose no more than 1 on each tuple that it is in.
        var worst = market.Samples * FixedPoint.One;
        var least = new Cut(deviation.LeastAt(-1).Units, deviation.LeastAt(1).Units);
        var error = Math.Min(worst, deviation.Error.Units + hiddenError);
        return new Cell(bottom, top, least.Sum > -2 * worst ? least : new(-worst, -worst), error, 8 * tall > 7 * wide);
    }

    // Roughly how much a quantity changes across the cell and up it, as a share of its size. It only steers.
    private static (long Wide, long Tall) Change(in Affine<T> x)
    {
        var size = Math.Max(0, Steps.Down(x.Centre)) + (Grid.One / 32);
        return (2 * Steps.Down(x.Tau.Abs) * Grid.One / size, 2 * Steps.Down(x.Sigma.Abs) * Grid.One / size);
    }

    private List<(int, int, Takings<T>)> Takings(WindowGauge<T>[] gauges)
    {
        List<(int, int, Takings<T>)> all = [];
        foreach (var (rank, rival) in market.Pairs)
        {
            // With no discount, a rival on the side of s that is away from L's peak earns no more than L(s).
            if (market.IsDiscounted || (rival < rank ? v > market.Peak : u < market.Peak))
            {
                all.Add((rank, rival, new(gauges[rival], rank, s, thresholds[rank][rival].AboveWithinOne)));
            }
        }

        return all;
    }

    // Of the tuples that the sample wins on L, a gain counts on those that it wins against U, and a loss on all.
    private Affine<T> OnOwnTuples(in Price<T> price, in Affine<T> h)
    {
        var (sure, t) = (Affine<T>.Zero, market.NoThresholds());
        foreach (var rank in market.Ranks)
        {
            foreach (var rival in market.RivalsOf[rank])
            {
                var onUpper = market.Threshold(market.Upper, rank, rival, price);
                t[rival] = Affine<T>.Max(onUpper.Above, thresholds[rank][rival].Above).Above;
            }

            sure += Volumes.Density(t, rank, s);
        }

        (sure, var change) = (sure.Within(market.Samples), h - earning);
        return market.IsDiscounted ? (change * sure) - ((-change).Positive * (Density - sure)) : change * sure;
    }
}
