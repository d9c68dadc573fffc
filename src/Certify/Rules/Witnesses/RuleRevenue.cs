using System.Numerics;
using Erm.Certificates;
using Erm.Certify.Classes;
using Erm.Certify.Curves;
using Erm.Output;
using Rationals;

namespace Erm.Certify.Rules.Witnesses;

/// <summary>Lemma 25 (the enclosure): a rule's share on one distribution, by quadrature with a proved error.</summary>
internal static class RuleRevenue
{
    // The integrand is bounded on a disc that reaches at least this many widths past each end of a range.
    private const int LeastMargin = 2;
    private const int MostMargin = 1024;
    private const int GuardBits = 16;

    /// <summary>Encloses the rule's share of the optimal revenue, in a width of at most 10^-digits.</summary>
    public static Enclosure Enclose(Guarantee subject, PriceCurve curve, int digits, Progress? progress = null)
    {
        var ranks = subject.Rule.Ranks.ToList();
        for (var bits = (digits * 10 / 3) + 8; ; bits += GuardBits)
        {
            var (sum, optimum) = (Enclosure.Exactly(0), curve.Optimum(subject.Class, bits));
            foreach (var (done, rank) in ranks.Index())
            {
                foreach (var part in RankPart.Cover(subject.Rule, rank, curve, optimum.High))
                {
                    sum += Integral(subject.Class, part, bits);
                    progress?.Report(done, ranks.Count);
                }
            }

            if (Share(sum, optimum) is var share && share.Width <= ExactText.PowerOfTen(-digits))
            {
                return share;
            }
        }
    }

    /// <summary>The share, from J in units of the optimum's upper bound.</summary>
    public static Enclosure Share(Enclosure revenue, Enclosure optimum) =>
        revenue with { High = revenue.High * optimum.High / optimum.Low };

    /// <summary>A part's integral. The bits say how narrow to aim; any number of them is sound.</summary>
    public static Enclosure Integral(DistributionClass @class, RankPart part, int bits)
    {
        var (sum, fineBits) = (Enclosure.Exactly(0), bits + (2 * GuardBits));
        var (aim, least) = (new Rational(1, BigInteger.One << bits), new Rational(1, 1 << GuardBits));
        var step = new Rational(1, BigInteger.One << fineBits);
        Stack<(Rational From, Rational? To)> ranges = new([(0, part.Width)]);
        while (ranges.TryPop(out var range))
        {
            var (from, to) = range;
            var top = Bracket.OfSales(@class, part.Low + from, fineBits).High;
            var chance = (top - Bracket.OfSales(@class, part.Low + to, fineBits).Low) * step;

            // This holds however steep a threshold is, and however far the tail goes.
            var most = chance * RankDensity.Cap(part.Rank, part.Thresholds.Length, top * step);
            var integral = most <= aim * least ? new Enclosure(0, most)
                : to is { } end ? Quadrature(Integrand.Over(@class, part, from, end), aim * (chance + least), bits)
                : null;
            if (integral is { } enclosed)
            {
                sum += enclosed.Widened(fineBits);
                continue;
            }

            var cut = (((from + to) / 2) ?? ((2 * from) + 1 + Exact.Floor(part.Low))).CanonicalForm;
            ranges.Push((from, cut));
            ranges.Push((cut, to));
        }

        return sum;
    }

    /// <summary>The integral over [0, 1], or null if the range is too wide for a few nodes.</summary>
    private static Enclosure? Quadrature(Integrand integrand, Rational tolerance, int bits)
    {
        // A wider disc needs fewer nodes. This one goes about a quarter of the way to where a z is −1.
        var steepest = integrand.Reaches.Max(ramp =>
            (4 * Bracket.Of(ramp.Slope, GuardBits).High / (Exact.Floor(ramp.Start) + 1)) + 1);
        var margin = (int)BigInteger.Clamp((1 << GuardBits) / steepest, LeastMargin, MostMargin);
        if (integrand.BoundOnDisc(margin) is not { } bound)
        {
            return null;
        }

        var factorial = BigInteger.One;
        for (var nodes = 0; nodes <= (bits / 2) + 8; factorial *= ++nodes)
        {
            var error = bound * new Rational(factorial, BigInteger.Pow(margin * nodes, nodes));

            // The weights for many nodes are dear, so few such counts are used.
            if ((nodes < 24 || nodes % 8 == 0) && error <= tolerance)
            {
                var fineBits = bits + nodes + integrand.SpareBits + (2 * GuardBits);
                var (low, high) = EqualSteps.Of(nodes).Integral(integrand.AtNodes(nodes, fineBits), fineBits);
                return new Enclosure(low - error, high + error);
            }
        }

        return null;
    }
}
