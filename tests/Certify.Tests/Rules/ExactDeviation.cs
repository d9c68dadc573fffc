using Erm.Certificates;
using Erm.Certify.Classes;
using Erm.Certify.Rules.Deviation;
using Rationals;

namespace Erm.Tests.Rules;

/// <summary>
/// The terms of Lemmas 26 to 28 at single points, in fractions and with none of the deviation bound's code. They are
/// exact, but for an MHR chance, which is taken to 2⁻⁶⁴. Forms are made of multiples of 2⁻²⁸.
/// </summary>
internal sealed class ExactDeviation(Guarantee subject, ExactLine lower, ExactLine upper)
{
    private const int Fine = 1 << 24;

    private readonly Rule rule = subject.Rule;

    public ExactLine Lower => lower;

    public ExactLine Upper => upper;

    public IEnumerable<int> Ranks => rule.Ranks;

    public static ExactDeviation Of(Guarantee subject, Outline outline) =>
        new(subject, ExactLine.Of(outline.Lower), ExactLine.Of(outline.Upper));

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

    /// <summary>G(s).</summary>
    public Rational Chance(Rational s) =>
        subject.Class == DistributionClass.Regular || s == 0 ? s : Exponential.OfMinus((1 / s) - 1, 64).Low;

    /// <summary>G′(s), for s > 0.</summary>
    public Rational Weight(Rational s) => subject.Class == DistributionClass.Regular ? 1 : Chance(s) / (s * s);

    /// <summary>h(s, r).</summary>
    public Rational Earning(int rank, Rational s, Rational r) =>
        Exact.Sum(rule.Posts(rank).Select(draw => draw.Chance * Earning(draw.Factor, s, r)));

    /// <summary>b(s).</summary>
    public Rational Earning(int rank, Rational s) => Earning(rank, s, lower.At(s));

    /// <summary>The integrand of J(L), times G′(s).</summary>
    public Rational Revenue(Rational s) => Weight(s) * Exact.Sum(
        Ranks.Select(rank => Earning(rank, s) * DensityAt(Thresholds(lower, rank, lower.At(s) / s), rank, s)));

    /// <summary>
    /// At least d(s, r)·G′(s), to which it tends with more pieces. By middles it is only an estimate.
    /// </summary>
    public Rational At(Rational s, Rational r, int pieces, bool byMiddles = false)
    {
        var sum = Rational.Zero;
        foreach (var rank in Ranks)
        {
            var (h, b) = (Earning(rank, s, r), Earning(rank, s));
            var own = Thresholds(lower, rank, lower.At(s) / s);
            var sure = own.Zip(Thresholds(upper, rank, r / s), Exact.Max).ToArray();
            sum += (h - b) * DensityAt(h > b ? sure : own, rank, s);
            foreach (var rival in Ranks.Where(rival => rival != rank))
            {
                // Rounding the range inwards only leaves out some loss, and keeps the fractions short.
                var tie = r / s * rule.Weights[rank] / rule.Weights[rival];
                var from = Exact.Ceiling(Fine * lower.ReachWith(s, r, tie));
                var (start, to) = (System.Numerics.BigInteger.Max(from, 1), Exact.Floor(Fine * own[rival]));
                for (var piece = 0; piece < pieces && start < to; piece++)
                {
                    Rational Cut(int k) => new(start + ((to - start) * k / (2 * pieces)), Fine);
                    var (low, middle, high) = (Cut(2 * piece), Cut((2 * piece) + 1), Cut((2 * piece) + 2));
                    var rate = byMiddles ? Rate(rank, s, h, rival, middle, middle) : Rate(rank, s, h, rival, low, high);
                    var loss = (Chance(high) - Chance(low)) * rate;
                    sum = (sum - new Rational(Exact.Floor(loss * Fine * Fine), (long)Fine * Fine)).CanonicalForm;
                }
            }
        }

        return sum * Weight(s);
    }

    private static int Factorial(int n) => n < 2 ? 1 : n * Factorial(n - 1);

    private Rational Earning(Rational factor, Rational s, Rational r) =>
        (factor * r / s * Chance(factor == 1 ? s : lower.ReachWith(s, r, factor * r / s))).CanonicalForm;

    private Rational DensityAt(Rational[] t, int rank, Rational s) =>
        Density(Array.ConvertAll(t, Chance), rank, Chance(s));

    // What one factor earns rises and then falls, so it is least at an end. Thresholds rise with x.
    private Rational Rate(int rank, Rational s, Rational h, int rival, Rational low, Rational high)
    {
        var excess = Exact.Sum(rule.Posts(rival).Select(draw => draw.Chance * Exact.Min(
            Earning(draw.Factor, low, lower.At(low)), Earning(draw.Factor, high, lower.At(high))))) - h;
        var t = excess > 0 ? Array.ConvertAll(Thresholds(lower, rival, lower.At(high) / high), Chance) : null;
        var (own, range) = ((Chance(s), Chance(s)), (Chance(low), Chance(high)));
        return t is null ? 0 : excess
            * (rank < rival ? PairDensity(t, rank, own, rival, range) : PairDensity(t, rival, range, rank, own));
    }
}
