using Erm.Certificates;

namespace Erm.Certify.Rules;

/// <summary>
/// Lemma 31 (windows): a range of quantiles x, along which λ runs, for the rank that wins on L. Here K is without its
/// constant factor, <see cref="Volumes.PairOrders"/>.
/// </summary>
internal sealed class Window<T>
    where T : struct, IScalar<T>
{
    private readonly Market<T> market;
    private readonly int winner;
    private readonly Affine<T> x, height, earning;
    private Affine<T>[]? thresholds;
    private long errorOfThresholds;

    /// <summary>The range from start to a later end, in steps of the grid.</summary>
    public Window(Market<T> market, int winner, long start, long end)
    {
        var across = Affine<T>.Across(start * Steps.Units, end * Steps.Units);
        (this.market, this.winner, x) = (market, winner, across with { Tau = across.Lambda, Lambda = across.Tau });
        height = market.HeightOnLower(x);
        earning = market.EarningOnLower(x, height);
        (LeastEarned, MostEarned) = (earning.Least, earning.Most);
    }

    /// <summary>b(x) is never less.</summary>
    public T LeastEarned { get; }

    /// <summary>b(x) is never more.</summary>
    public T MostEarned { get; }

    private T Width => 2 * x.Lambda;

    /// <summary>Roughly the error that this window brings to a loss, in units. It only steers.</summary>
    public long Doubt()
    {
        _ = Thresholds();
        var error = earning.Error.Units + (earning.Lambda.Abs.Units / 8) + errorOfThresholds;
        return Steps.Down(Width) * error / Grid.One;
    }

    /// <summary>At least K(s, x), for another rank at s.</summary>
    public Affine<T> Density(int rank, in Affine<T> s) => rank < winner
        ? Volumes.PairChance(Thresholds(), rank, s, winner, x)
        : Volumes.PairChance(Thresholds(), winner, x, rank, s);

    /// <summary>The integral of K over the range.</summary>
    public Affine<T> Mass(in Affine<T> k) => Width * k.MeanOverLambda;

    /// <summary>The integral of b·K over the range.</summary>
    public Affine<T> Earned(in Affine<T> k) => Width * Affine<T>.MeanOfProduct(earning, k);

    /// <summary>The integral of (b − h)⁺·K over the range.</summary>
    public Affine<T> Loss(in Affine<T> k, in Affine<T> h) =>
        Width * Affine<T>.MeanOfProduct((earning - h).Positive, k);

    /// <summary>That integral from start to end, wherever they are in the range and in that order.</summary>
    public Affine<T> Loss(in Affine<T> k, in Affine<T> h, in Affine<T> start, in Affine<T> end)
    {
        // The mean of a line is its value at the middle. Rounding the slope costs less than a unit.
        var rate = (earning - h).Positive * k;
        var mean = rate.MeanOverLambda + (T.Over(rate.Lambda, Width) * (start + end - Affine<T>.Of(2 * x.Centre)));
        return mean.Widened(T.OfUnits(1)) * (end - start);
    }

    // Since the rank at x wins on L, all others are past its thresholds. Lower ones only add to K.
    private Affine<T>[] Thresholds()
    {
        if (thresholds is null)
        {
            thresholds = market.NoThresholds();
            var price = market.PriceOnLower(x, height);

            // K reads no threshold of the two ranks that it is about.
            foreach (var other in market.Ranks.Length > 2 ? market.RivalsOf[winner] : [])
            {
                var threshold = market.Threshold(market.Lower, winner, other, price);
                (thresholds[other], errorOfThresholds) = (threshold.Below, errorOfThresholds + threshold.Error.Units);
            }
        }

        return thresholds;
    }
}
