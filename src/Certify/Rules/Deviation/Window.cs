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

    // For each other rank, K in the strip that last asked. The cells of a strip ask in a row.
    private readonly Pair?[] latest;

    /// <summary>The range from start to a later end, in steps of the grid.</summary>
    public Window(RuleOnCase<T> terms, int winner, long start, long end)
    {
        var across = Affine<T>.Across(start * Steps.Units, end * Steps.Units);
        (sampling, this.winner, x) = (terms.Sampling, winner, across with { Tau = across.Lambda, Lambda = across.Tau });
        var height = terms.Lower.HeightAt(x);
        var price = Price<T>.On(terms.Lower, x, height);
        (Earning, chance) = (terms.EarningsOf[winner].OnLower(x, height, price), sampling.Chance(x));
        (LeastEarned, MostEarned) = (Earning.Least, Earning.Most);
        (thresholds, latest) = (terms.NoThresholds(), new Pair?[terms.Samples]);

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
    public IEnumerable<Affine<T>> Thresholds => thresholds;

    private T Width => 2 * x.Lambda;

    /// <summary>At least the integral of (b − h)⁺·K over the window, for another rank whose G(s) is given.</summary>
    public Affine<T> Loss(int rank, in Affine<T> chanceOfRank, in Affine<T> h)
    {
        var pair = With(rank, chanceOfRank);
        return Width * Affine<T>.MeanOfProduct((Earning - h).Positive, pair.Density);
    }

    /// <summary>That integral from start to end, wherever they are in the window and in that order.</summary>
    public Affine<T> Loss(int rank, in Affine<T> chanceOfRank, in Affine<T> h, in Affine<T> start, in Affine<T> end)
    {
        // The mean of a line is its value at the middle. Rounding the slope costs less than a unit.
        var rate = (Earning - h).Positive * With(rank, chanceOfRank).Density;
        var mean = rate.MeanOverLambda + (T.Over(rate.Lambda, Width) * (start + end - Affine<T>.Of(2 * x.Centre)));
        return mean.Widened(T.OfUnits(1)) * (end - start);
    }

    /// <summary>Adds the integrals of b·K̄ and of K̄ to two sums, for one function K̄ that is at least K.</summary>
    public void AddTo(ref Affine<T> earned, ref Affine<T> mass, int rank, in Affine<T> chanceOfRank)
    {
        var pair = With(rank, chanceOfRank);
        if (!pair.HasIntegrals)
        {
            // With an exact function for K, its error does not count in both sums.
            var density = pair.Density.Above;
            pair.Earned = Width * Affine<T>.MeanOfProduct(Earning, density);
            (pair.Mass, pair.HasIntegrals) = (Width * density.MeanOverLambda, true);
        }

        (earned, mass) = (earned + pair.Earned, mass + pair.Mass);
    }

    private Pair With(int rank, in Affine<T> chanceOfRank)
    {
        if (latest[rank] is { } known && known.ChanceOfRank == chanceOfRank)
        {
            return known;
        }

        var pair = latest[rank] ??= new Pair();
        (pair.ChanceOfRank, pair.HasIntegrals) = (chanceOfRank, false);
        pair.Density = sampling.Weighted(x, rank < winner
            ? Volumes.PairChance<T>(thresholds, rank, chanceOfRank, winner, chance)
            : Volumes.PairChance<T>(thresholds, winner, chance, rank, chanceOfRank));
        return pair;
    }

    private sealed class Pair
    {
        public Affine<T> ChanceOfRank, Density, Earned, Mass;
        public bool HasIntegrals;
    }
}
