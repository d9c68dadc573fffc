namespace Erm.Certify.Rules;

/// <summary>
/// Lemma 31 (windows): what a rank at s loses on the tuples that it takes from one rival, who wins them on L. All
/// cells of a strip share it. K is without its constant factor, as in a window.
/// </summary>
/// <param name="gauge">The rival's windows.</param>
/// <param name="rank">The rank at s.</param>
/// <param name="s">Its quantile.</param>
/// <param name="end">The rival wins on L only before this. Its form lies in [0, 1].</param>
internal sealed class Takings<T>(WindowGauge<T> gauge, int rank, Affine<T> s, Affine<T> end)
    where T : struct, IScalar<T>
{
    private readonly int last = gauge.AtOrBefore(end.Least), beyond = gauge.AtOrAfter(end.Most);

    // For the windows between neighbouring cuts, backwards from the last.
    private readonly List<Whole?> wholes = [];
    private Affine<T>? densityAtEnd;

    /// <summary>At least the integral of (b − h)⁺·K from start to end, wherever start is not past end.</summary>
    /// <param name="start">Its form lies in [0, 1].</param>
    /// <param name="h">What the rank at s earns.</param>
    public Affine<T> Loss(in Affine<T> start, in Affine<T> h)
    {
        var (least, most) = (h.Least, h.Most);
        var (before, first) = (gauge.AtOrBefore(start.Least), gauge.AtOrAfter(start.Most));
        bool Harms(int from, int to) => from < to && !(gauge.Between(from, to).MostEarned <= least);
        if (first > last)
        {
            var (from, to) = (Math.Min(before, last), Math.Max(first, beyond));
            return (end - start).Most > T.OfUnits(0) && Harms(from, to)
                ? Over(gauge.Between(from, to), h, start, end)
                : Affine<T>.Zero;
        }

        var (loss, mass) = (Affine<T>.Zero, Affine<T>.Zero);
        if (Harms(before, first))
        {
            loss += Over(gauge.Between(before, first), h, start, gauge[first]);
        }

        for (var k = first; k < last; k++)
        {
            var window = gauge.Between(k, k + 1);
            if (window.LeastEarned >= most)
            {
                // The rival surely earns more, so the loss is linear in h.
                var whole = WholeOf(k, window);
                (loss, mass) = (loss + whole.Earned, mass + whole.Mass);
            }
            else if (!(window.MostEarned <= least))
            {
                loss += window.Loss(WholeOf(k, window).Density, h);
            }
        }

        if (Harms(last, beyond))
        {
            var window = gauge.Between(last, beyond);
            loss += window.Loss(densityAtEnd ??= window.Density(rank, s), h, gauge[last], end);
        }

        return loss - (h * mass);
    }

    private Affine<T> Over(Window<T> window, in Affine<T> h, in Affine<T> from, in Affine<T> to) =>
        window.Loss(window.Density(rank, s), h, from, to);

    private Whole WholeOf(int k, Window<T> window)
    {
        while (wholes.Count < last - k)
        {
            wholes.Add(null);
        }

        return wholes[last - k - 1] ??= new Whole(window, window.Density(rank, s));
    }

    private sealed class Whole(Window<T> window, Affine<T> density)
    {
        public Affine<T> Density { get; } = density;

        public Affine<T> Mass { get; } = window.Mass(density);

        public Affine<T> Earned { get; } = window.Earned(density);
    }
}
