using Erm.Certificates;
using Erm.Certify.Rules;
using Rationals;

namespace Erm.Tests.Rules;

/// <summary>The terms of Lemmas 26 to 28 at single points, in exact fractions and with none of the checker.</summary>
internal sealed class ExactDeviation(Rule rule, ExactLine lower, ExactLine upper)
{
    private const int Fine = 1 << 24;

    public ExactLine Lower => lower;

    public ExactLine Upper => upper;

    public IEnumerable<int> Ranks => Enumerable.Range(0, rule.Samples).Where(rank => rule.Weights[rank] > 0);

    public static ExactDeviation Of(Rule rule, Outline outline) =>
        new(rule, ExactLine.Of(outline.Lower), ExactLine.Of(outline.Upper));

    /// <summary>
    /// The volume of the rising points in [from, to] with each past its threshold: over the ways to deal them out to
    /// the gaps between thresholds, the product of each gap's length to the power of its count, over that factorial.
    /// </summary>
    public static Rational Volume(ReadOnlySpan<Rational> thresholds, Rational from, Rational to)
    {
        Rational[] ways = [1, .. Enumerable.Repeat(Rational.Zero, thresholds.Length)];
        for (var gap = 0; gap < thresholds.Length; gap++)
        {
            from = Exact.Min(to, Exact.Max(from, thresholds[gap]));
            var next = gap + 1 < thresholds.Length ? thresholds[gap + 1] : to;
            var length = Exact.Min(to, Exact.Max(from, next)) - from;
            for (var placed = gap + 1; placed > 0; placed--)
            {
                var power = Rational.One;
                for (var count = 1; count <= placed; count++)
                {
                    power = power * length / count;
                    ways[placed] = (ways[placed] + (ways[placed - count] * power)).CanonicalForm;
                }
            }
        }

        return ways[^1];
    }

    public static Rational Density(Rational[] t, int rank, Rational s) =>
        Factorial(t.Length) * Volume(t.AsSpan(..rank), 0, s) * Volume(t.AsSpan((rank + 1)..), s, 1);

    /// <summary>The least density of two ranks, where each is somewhere in a range.</summary>
    public static Rational PairDensity(
        Rational[] t, int first, (Rational From, Rational To) near, int second, (Rational From, Rational To) far) =>
        Factorial(t.Length) * Volume(t.AsSpan(..first), 0, near.From)
        * Volume(t.AsSpan((first + 1)..second), near.To, far.From) * Volume(t.AsSpan((second + 1)..), far.To, 1);

    public Rational[] Thresholds(ExactLine curve, int rank, Rational price) =>
    [
        .. rule.Weights.Select((weight, rival) =>
            weight > 0 && rival != rank ? curve.Reach(price * rule.Weights[rank] / weight) : 0),
    ];

    /// <summary>h(s, r).</summary>
    public Rational Earning(Rational s, Rational r) =>
        rule.Discount!.Value == 1 ? r : (rule.Discount!.Value * r / s * lower.ReachWith(s, r, rule.Discount!.Value * r / s)).CanonicalForm;

    /// <summary>b(s).</summary>
    public Rational Earning(Rational s) => Earning(s, lower.At(s));

    /// <summary>The integrand of J(L).</summary>
    public Rational Revenue(Rational s) => Earning(s) * Exact.Sum(
        Ranks.Select(rank => Density(Thresholds(lower, rank, lower.At(s) / s), rank, s)));

    /// <summary>At least d(s, r), to which it tends with more pieces. By middles it is only an estimate.</summary>
    public Rational At(Rational s, Rational r, int pieces, bool byMiddles = false)
    {
        var (h, b, sum) = (Earning(s, r), Earning(s), Rational.Zero);
        foreach (var rank in Ranks)
        {
            var (own, raised) = (Thresholds(lower, rank, lower.At(s) / s), Thresholds(lower, rank, r / s));
            var sure = own.Zip(Thresholds(upper, rank, r / s), Exact.Max).ToArray();
            sum += (h - b) * Density(h > b ? sure : own, rank, s);
            foreach (var rival in Ranks.Where(rival => rival != rank))
            {
                // Rounding the range inwards only leaves out some loss, and keeps the fractions short.
                var from = Exact.Ceiling(Fine * (rival > rank ? Exact.Max(s, raised[rival]) : raised[rival]));
                var (start, to) = (System.Numerics.BigInteger.Max(from, 1), Exact.Floor(Fine * own[rival]));
                for (var piece = 0; piece < pieces && start < to; piece++)
                {
                    Rational Cut(int k) => new(start + ((to - start) * k / (2 * pieces)), Fine);
                    var (low, middle, high) = (Cut(2 * piece), Cut((2 * piece) + 1), Cut((2 * piece) + 2));
                    var rate = byMiddles ? Rate(rank, s, h, rival, middle, middle) : Rate(rank, s, h, rival, low, high);
                    sum -= new Rational(Exact.Floor((high - low) * rate * Fine * Fine), (long)Fine * Fine);
                    sum = sum.CanonicalForm;
                }
            }
        }

        return sum;
    }

    private static int Factorial(int n) => n < 2 ? 1 : n * Factorial(n - 1);

    // b rises and then falls, so it is least at an end. Thresholds rise with x.
    private Rational Rate(int rank, Rational s, Rational h, int rival, Rational low, Rational high)
    {
        var excess = Exact.Min(Earning(low), Earning(high)) - h;
        var t = excess > 0 ? Thresholds(lower, rival, lower.At(high) / high) : null;
        return t is null ? 0 : excess * (rank < rival
            ? PairDensity(t, rank, (s, s), rival, (low, high))
            : PairDensity(t, rival, (low, high), rank, (s, s)));
    }
}
