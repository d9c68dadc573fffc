using Erm.Certificates;
using Erm.Certify.Rules.AffineArithmetic;

namespace Erm.Certify.Rules.Deviation;

/// <summary>
/// Lemma 31 (windows): what a rank at s loses on the tuples that it takes from a rival, who wins on L.
/// </summary>
internal static class RivalLoss
{
    /// <summary>At least the integral of (b − h)⁺·K dG from start to end, wherever start is not past end.</summary>
    /// <param name="terms">The rule and the case.</param>
    /// <param name="pair">The rank at s, and its rival.</param>
    /// <param name="strip">Where s is.</param>
    /// <param name="start">A line with values in [0, 1].</param>
    /// <param name="end">Another.</param>
    /// <param name="h">What the rank at s earns.</param>
    /// <param name="gauge">Any steps of the grid. Those that are not surely between start and end are left out.</param>
    public static Affine<T> Between<T>(
        RuleOnCase<T> terms,
        (int Rank, int Rival) pair,
        StripTerms<T> strip,
        in Affine<T> start,
        in Affine<T> end,
        in Affine<T> h,
        ReadOnlySpan<long> gauge)
        where T : struct, IScalar<T>
    {
        var ((rank, rival), (leastEarned, mostEarned), starts, ends) = (pair, h.Range, start.Range, end.Range);
        var (firstCut, lastCut) = (Steps.Up(starts.Most), Steps.Down(ends.Least));
        var from = Math.Clamp(Math.Min(gauge[0], Steps.Down(starts.Least)), 0, Grid.One - 1);
        var last = Math.Clamp(Math.Max(gauge[^1], Steps.Up(ends.Most)), from + 1, Grid.One);
        var (loss, earned, mass) = (Affine<T>.Zero, Affine<T>.Zero, Affine<T>.Zero);
        var (isCut, isLinear) = (false, false);
        foreach (var cut in gauge)
        {
            if (from < cut && cut < last && firstCut <= cut && cut <= lastCut)
            {
                var window = terms.Window(rival, from, cut);
                if (isCut && window.LeastEarned >= mostEarned)
                {
                    // The rival surely earns more, so the loss is linear in h.
                    window.AddTo(ref earned, ref mass, rank, strip);
                    isLinear = true;
                }
                else if (!(window.MostEarned <= leastEarned))
                {
                    loss += isCut
                        ? window.Loss(rank, strip, h)
                        : window.Loss(rank, strip, h, start, Affine<T>.OfSteps(cut));
                }

                (from, isCut) = (cut, true);
            }
        }

        if (terms.Window(rival, from, last) is var final && !(final.MostEarned <= leastEarned))
        {
            loss += final.Loss(rank, strip, h, isCut ? Affine<T>.OfSteps(from) : start, end);
        }

        return Volumes.PairOrders(terms.Samples, rank, rival) * (isLinear ? loss + earned - (h * mass) : loss);
    }
}
