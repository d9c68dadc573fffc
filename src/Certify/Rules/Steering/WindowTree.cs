using Erm.Certificates;
using Erm.Certify.Rules.AffineArithmetic;
using Erm.Certify.Rules.Deviation;

namespace Erm.Certify.Rules.Steering;

/// <summary>One rank's windows, halved as they are needed: first at L's kinks, and then in the middle.</summary>
internal sealed class WindowTree<T>
    where T : struct, IScalar<T>
{
    private readonly RuleOnCase<T> terms;
    private readonly int rank;
    private readonly long from, to;
    private readonly long[] kinks;

    // In units: b's range and slope, and about how far b and K are from linear. A window that is read only in part
    // has a further error.
    private readonly long leastEarned, mostEarned, slope, errorOfEarning, errorOfDensity, errorOfPart;
    private WindowTree<T>? first, second;

    public WindowTree(RuleOnCase<T> terms, int rank, long[] kinks, long from, long to)
    {
        (this.terms, this.rank, this.kinks, this.from, this.to) = (terms, rank, kinks, from, to);
        var window = terms.Window(rank, from, to);
        (leastEarned, mostEarned) = (window.LeastEarned.Units, window.MostEarned.Units);
        (errorOfEarning, slope) = (window.Earning.Error.Units, window.Earning.Lambda.Abs.Units);

        // With two uniform samples K is constant.
        if (terms.Samples > 2 || !terms.Sampling.IsUniform)
        {
            errorOfPart = 2 * slope * (to - from) / Grid.One;
            errorOfDensity = (to - from) * (to - from) * Steps.Units / Grid.One / 8;
            foreach (var threshold in window.Thresholds)
            {
                errorOfDensity += threshold.Error.Units;
            }
        }
    }

    /// <summary>Appends the ends of windows that cover a range, each with about the error asked for at most.</summary>
    public void Cover(in WindowRequest request, List<long> gauge)
    {
        if (to - from <= request.Shortest || IsFine(request))
        {
            if (gauge.Count == 0)
            {
                gauge.Add(from);
            }

            gauge.Add(to);
            return;
        }

        if (first is null || second is null)
        {
            var middle = Middle();
            (first, second) = (new(terms, rank, kinks, from, middle), new(terms, rank, kinks, middle, to));
        }

        if (request.Start.From < first.to)
        {
            first.Cover(request, gauge);
        }

        if (request.End.To > first.to)
        {
            second.Cover(request, gauge);
        }
    }

    private bool IsFine(in WindowRequest request)
    {
        var (start, end) = (request.Start, request.End);

        // Where b passes h, the loss has a kink.
        var (overlap, excess) = (Math.Min(to, end.To) - Math.Max(from, start.From), mostEarned - request.LeastEarned);
        var kink = Math.Clamp(Math.Min(excess, request.MostEarned - leastEarned), 0, slope);
        var error = errorOfEarning + ((errorOfDensity * excess) >> FixedPoint.Bits) + (kink / 2)
            + (from <= start.To || to >= end.From ? errorOfPart : 0);
        return excess <= 0 || to <= start.To || from >= end.From || overlap * error <= request.MostError * Grid.One;
    }

    private long Middle()
    {
        var (middle, best) = ((from + to) / 2, -1L);
        foreach (var kink in kinks)
        {
            var isNearer = best < 0 || Math.Abs(kink - middle) < Math.Abs(best - middle);
            best = from < kink && kink < to && isNearer ? kink : best;
        }

        return best < 0 ? middle : best;
    }
}

/// <summary>Places are in steps, and the rest in units.</summary>
/// <param name="Start">Where the range may start, in the cell.</param>
/// <param name="End">Where it may end.</param>
/// <param name="LeastEarned">The least h in the cell.</param>
/// <param name="Shortest">No window this short is halved.</param>
internal readonly record struct WindowRequest(
    (long From, long To) Start,
    (long From, long To) End,
    long LeastEarned,
    long MostEarned,
    long MostError,
    long Shortest);
