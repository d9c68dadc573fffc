using Erm.Certificates;
using Erm.Certify.Cases;
using Erm.Certify.Verdicts;
using Rationals;

namespace Erm.Certify.Envelopes;

/// <summary>A lower bound on J over a case, as the sum of Lemma 10 (strips) over a gauge.</summary>
internal readonly record struct LeafBound(Rational Value, int Bisections)
{
    /// <summary>
    /// Bisects strips until the bound reaches the goal, or the bisections run out. The order decides only how soon
    /// that is: every gauge gives a true bound.
    /// </summary>
    public static LeafBound Refine(Envelope envelope, Arithmetic arithmetic, int mostBisections, Rational? goal = null)
    {
        IStripBound bound = arithmetic == Arithmetic.Fast
            ? new IntegerStripBound(envelope)
            : new RationalStripBound(envelope);
        var scaledGoal = goal is { } wanted ? Exact.Ceiling(wanted * IStripBound.Scale) : long.MaxValue;
        var strips = new PriorityQueue<(long U, long V, long Bound), long>();
        var sum = 0L;

        // A bisection that gained much promises more, and so does a strip across which prices change much.
        long Add(long u, long v, long value, long promise)
        {
            if (v - u > 1)
            {
                var relativeWidth = (v - u) * Grid.One / (Grid.One - u);
                var priority = promise + (((v - u) * relativeWidth * relativeWidth) >> Grid.Bits);
                strips.Enqueue((u, v, value), u - (priority * Grid.One));
            }

            return value;
        }

        var gauge = FirstGauge(envelope);
        foreach (var (u, v) in gauge.Zip(gauge.Skip(1)))
        {
            sum += Add(u, v, bound.Over(u, v), promise: 0);
        }

        var bisections = 0;
        for (; sum < scaledGoal && bisections < mostBisections && strips.TryDequeue(out var strip, out _); bisections++)
        {
            var middle = (strip.U + strip.V) / 2;
            var (left, right) = (bound.Over(strip.U, middle), bound.Over(middle, strip.V));
            var gained = Math.Abs(left + right - strip.Bound);
            sum += Add(strip.U, middle, left, gained) + Add(middle, strip.V, right, gained) - strip.Bound;
        }

        return new LeafBound(new Rational(sum, IStripBound.Scale), bisections);
    }

    private static List<long> FirstGauge(Envelope envelope) =>
    [
        .. envelope.Lower.Select(vertex => vertex.Q)
            .Append(Grid.One / 2)
            .Concat(envelope.Roofs.SelectMany(roof => new[] { roof.From, roof.To }))
            .Distinct()
            .Order(),
    ];
}
