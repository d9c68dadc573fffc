using Erm.Certificates;
using Erm.Certify.Rules.AffineArithmetic;

namespace Erm.Certify.Rules.Deviation;

/// <summary>
/// Lemma 31 (windows): a range of places x, along which λ runs, for the rank that wins on L. Here K is without its
/// constant factor, <see cref="Volumes.PairOrders"/>, and has the factor G′(x).
/// </summary>
internal sealed class Window<T>
    where T : struct, IScalar<T>
{
    private readonly Sampling sampling;
    private readonly int winner;
    private readonly Affine<T> x, chance;
    private readonly Affine<T>[] thresholds;

    // For each other rank, the integrals for the strip that last asked. The cells of a strip ask in a row.
    private (StripTerms<T>? Strip, Affine<T> Earned, Affine<T> Mass)[]? latest;

    /// <summary>The range from start to a later end, in steps of the grid.</summary>
    public Window(RuleOnCase<T> terms, int winner, long start, long end)
    {
        var across = Affine<T>.Across(start * Steps.Units, end * Steps.Units);
        (sampling, this.winner, x) = (terms.Sampling, winner, across with { Tau = across.Lambda, Lambda = across.Tau });
        var height = terms.Lower.HeightAt(x);
        var price = Price<T>.On(terms.Lower, x, height);
        (Earning, chance) = (terms.EarningsOf[winner].OnLower(x, height, price), sampling.Chance(x));
        (LeastEarned, MostEarned) = Earning.Range;
        thresholds = terms.NoThresholds();

        // K reads no threshold of the two ranks that it is about.
        foreach (var other in terms.Ranks.Length > 2 ? terms.RivalsOf[winner] : [])
        {
            thresholds[other] = sampling.Chance(terms.Threshold(terms.Lower, winner, other, price));
        }
    }

    /// <summary>b(x).</summary>
    public Affine<T> Earning { get; }

    public T LeastEarned { get; }

    public T MostEarned { get; }

    /// <summary>The chance G of each threshold that the winner has on L.</summary>
    public ReadOnlySpan<Affine<T>> Thresholds => thresholds;

    private T Width => 2 * x.Lambda;

    /// <summary>The integral of (b − h)⁺·K over the window, for another rank that is in a strip.</summary>
    public Affine<T> Loss(int rank, StripTerms<T> strip, in Affine<T> h) =>
        Width * Affine<T>.MeanOfProduct((Earning - h).Positive, Density(rank, strip));

    /// <summary>That integral from start to end, wherever they are in the window and in that order.</summary>
    public Affine<T> Loss(int rank, StripTerms<T> strip, in Affine<T> h, in Affine<T> start, in Affine<T> end)
    {
        // The mean of a line is its value at the middle. Rounding the slope costs less than a unit.
        var rate = (Earning - h).Positive * Density(rank, strip);
        var mean = rate.MeanOverLambda + (T.Over(rate.Lambda, Width) * (start + end - Affine<T>.Of(2 * x.Centre)));
        return mean.Widened(T.OfUnits(1)) * (end - start);
    }

    /// <summary>Adds the integrals of b·K̄ and of K̄ to two sums, for one function K̄ that is at least K.</summary>
    public void AddTo(ref Affine<T> earned, ref Affine<T> mass, int rank, StripTerms<T> strip)
    {
        ref var known = ref (latest ??= new (StripTerms<T>?, Affine<T>, Affine<T>)[thresholds.Length])[rank];
        if (known.Strip != strip)
        {
            // With an exact function for K, its error does not count in both sums.
            var density = Density(rank, strip).Above;
            known = (strip, Width * Affine<T>.MeanOfProduct(Earning, density), Width * density.MeanOverLambda);
        }

        (earned, mass) = (earned + known.Earned, mass + known.Mass);
    }

    private Affine<T> Density(int rank, StripTerms<T> strip) => sampling.Weighted(x, rank < winner
        ? Volumes.PairChance<T>(thresholds, rank, strip.Chance, winner, chance)
        : Volumes.PairChance<T>(thresholds, winner, chance, rank, strip.Chance));
}
