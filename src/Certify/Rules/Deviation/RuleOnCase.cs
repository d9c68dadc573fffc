using System.Collections.Immutable;
using Erm.Certificates;
using Erm.Certify.Rules.AffineArithmetic;

namespace Erm.Certify.Rules.Deviation;

/// <summary>What all terms of Lemma 28 share: the envelopes, the ranks, their thresholds and their earnings.</summary>
internal sealed class RuleOnCase<T>
    where T : struct, IScalar<T>
{
    private readonly Factor<T>[,] ratios;
    private readonly Dictionary<long, Window<T>> windows = [];

    public RuleOnCase(Guarantee subject, Outline outline)
    {
        var rule = subject.Rule;
        (Lower, Upper) = (new Polyline(outline.Lower), new Polyline(outline.Upper));
        (Samples, Ranks, Sampling) = (rule.Samples, [.. rule.Ranks], new Sampling(subject.Class));
        Peak = outline.Lower.MaxBy(vertex => vertex.R).S;
        RivalsOf = [.. Enumerable.Range(0, Samples).Select(rank => Ranks.Remove(rank))];
        EarningsOf = [.. RivalsOf.Select((_, rank) => new Earnings<T>(rule.Posts(rank), Lower, Sampling))];
        Alike = [.. Ranks.GroupBy(rank => rule.Multipliers[rank]).Select(ranks => ranks.ToImmutableArray())];
        ratios = new Factor<T>[Samples, Samples];
        foreach (var (rank, rival) in Ranks.SelectMany(rank => RivalsOf[rank], (rank, rival) => (rank, rival)))
        {
            ratios[rank, rival] = new Factor<T>(rule.Weights[rank] / rule.Weights[rival]);
        }
    }

    public Polyline Lower { get; }

    public Polyline Upper { get; }

    public Sampling Sampling { get; }

    /// <summary>A place at which L is greatest.</summary>
    public long Peak { get; }

    public int Samples { get; }

    /// <summary>The ranks with a positive weight, counted from 0. No other is ever chosen.</summary>
    public ImmutableArray<int> Ranks { get; }

    /// <summary>Those ranks, in groups that post the same factors.</summary>
    public ImmutableArray<ImmutableArray<int>> Alike { get; }

    /// <summary>For each rank, the other ones with a positive weight.</summary>
    public ImmutableArray<ImmutableArray<int>> RivalsOf { get; }

    public ImmutableArray<Earnings<T>> EarningsOf { get; }

    /// <summary>The threshold of a rival, on an envelope, when a rank has some price.</summary>
    public Affine<T> Threshold(Polyline envelope, int rank, int rival, in Price<T> price) =>
        price.Reach(envelope, ratios[rank, rival].OnPrices);

    /// <summary>At most the threshold of a rival on H.</summary>
    public Affine<T> Threshold(in Hull<T> hull, int rank, int rival) => hull.Reach(ratios[rank, rival]);

    /// <summary>A threshold of 0 for each rank, which is right for those without weight.</summary>
    public Affine<T>[] NoThresholds()
    {
        var thresholds = new Affine<T>[Samples];
        thresholds.AsSpan().Fill(Affine<T>.Zero);
        return thresholds;
    }

    /// <summary>A rank's window from one step of the grid to a later one. Each is worked out only once.</summary>
    public Window<T> Window(int rank, long from, long to)
    {
        if (!(0 <= from && from < to && to <= Grid.One && (uint)rank < Samples))
        {
            throw new ArgumentOutOfRangeException(nameof(to), "A window is a range within [0, 1], for one rank.");
        }

        var key = (((from * (Grid.One + 1)) + to) * Samples) + rank;
        return windows.TryGetValue(key, out var known) ? known : windows[key] = new Window<T>(this, rank, from, to);
    }
}
