using System.Numerics;
using Erm.Certificates;
using Erm.Certify.Cases;
using Erm.Certify.Verdicts;
using Rationals;

namespace Erm.Certify.Rules;

/// <summary>A lower bound on a rule's J over a case: Lemma 33 (strips), summed for J(L) and for ∫d.</summary>
/// <param name="Sum">In multiples of 1/<see cref="Scale"/>.</param>
/// <param name="Doubt">The sum of the strips' doubts.</param>
internal readonly record struct DeviationBound(long Sum, long Doubt)
{
    /// <summary>A strip's width is in steps, and the values at its two sides are in units.</summary>
    public const long Scale = 2 * FixedPoint.One * Grid.One;

    /// <summary>One refinement can multiply a strip's cells, so a leaf's work has a limit of its own.</summary>
    public const long MostWork = 1 << 24;

    // A part of J(L) costs so much less to refine that its doubt counts for this many times more.
    private const int RevenueFirst = 4;

    public Rational Value => new(Sum, Scale);

    /// <summary>
    /// The bound on a first gauge, and then after each refinement of the strip in most doubt. Every one is true.
    /// </summary>
    public static IEnumerable<DeviationBound> Refinements(Rule rule, Envelope envelope, Arithmetic arithmetic)
    {
        var outline = new Outline(envelope);

        // Lemma 26 needs an L that is not 0 throughout. Without one, J ≥ 0 is all that we know.
        return !outline.Lower.Any(vertex => vertex.R > 0) ? [new DeviationBound(0, 0)]
            : arithmetic == Arithmetic.Fast ? Refinements(new Market<FixedPoint>(rule, outline))
            : Refinements(new Market<ExactNumber>(rule, outline));
    }

    /// <summary>Those bounds, for an L that is not 0 throughout.</summary>
    public static IEnumerable<DeviationBound> Refinements<T>(Market<T> market)
        where T : struct, IScalar<T>
    {
        var (strips, total) = (new PriorityQueue<Strip<T>, (long, long, bool)>(), new DeviationBound(0, 0));
        void Add(Strip<T> strip)
        {
            var isRevenue = strip is RevenueStrip<T>;
            total = new DeviationBound(total.Sum + strip.Bound, total.Doubt + strip.Doubt);
            strips.Enqueue(strip, (-strip.Doubt * (isRevenue ? RevenueFirst : 1), strip.U, isRevenue));
        }

        var gauges = new WindowGauge<T>[market.Samples];
        void RefineWindows(long done)
        {
            // Each window costs some units of rounding, so past a point more of them do harm.
            var mostDoubt = Math.Max(256, 4 * FixedPoint.One / ((done + 64) * (done + 64)));
            Array.ForEach(market.Ranks, rank => gauges[rank] = new(market, rank, gauges[rank], mostDoubt));
        }

        RefineWindows(0);

        var (lower, upper) = (market.Lower, market.Upper);
        var onLower = lower.Vertices.Select(vertex => vertex.S).Concat(market.Ranks.SelectMany(market.AroundJumps));
        var onUpper = upper.Vertices.Select(vertex => vertex.S).Concat(market.BeforeJumps.Select(upper.Reach));
        Strips(onLower).ForEach(strip => Add(new RevenueStrip<T>(market, strip.U, strip.V)));
        Strips(onLower.Concat(onUpper)).ForEach(strip => Add(DeviationStrip<T>.Over(market, strip.U, strip.V, gauges)));
        yield return total;

        for (var done = 0; market.Work < MostWork && strips.TryDequeue(out var strip, out _);)
        {
            if (strip.Refined(gauges) is [_, ..] parts)
            {
                total = new DeviationBound(total.Sum - strip.Bound, total.Doubt - strip.Doubt);
                Array.ForEach(parts, Add);
                yield return total;
                if (BitOperations.IsPow2(++done) && done >= 64)
                {
                    RefineWindows(done);
                }
            }
        }
    }

    // The vertices of an envelope include s = 0 and s = 1.
    private static List<(long U, long V)> Strips(IEnumerable<long> quantiles)
    {
        var gauge = quantiles.Distinct().Order().ToList();
        return [.. gauge.Zip(gauge.Skip(1))];
    }
}
