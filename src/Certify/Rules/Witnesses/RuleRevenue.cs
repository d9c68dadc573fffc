using System.Numerics;
using Erm.Certificates;
using Erm.Certify.Curves;
using Erm.Output;
using Rationals;

namespace Erm.Certify.Rules.Witnesses;

/// <summary>Lemma 25 (the enclosure): a rule's share on one curve, by quadrature with a proved error.</summary>
internal static class RuleRevenue
{
    // The integrand is bounded on a disc that reaches this many widths past each end of a range.
    private const int Reach = 2;

    /// <summary>Encloses J, the rule's share of the optimal revenue, in a width of at most 10^-digits.</summary>
    public static Enclosure Enclose(Rule rule, RevenueCurve curve, int digits, Progress? progress = null)
    {
        var ranks = Enumerable.Range(0, rule.Samples).Where(rank => rule.Weights[rank] > 0).ToList();
        for (var bits = (digits * 10 / 3) + 8; ; bits += 16)
        {
            var sum = Enclosure.Exactly(0);
            foreach (var (done, rank) in ranks.Index())
            {
                foreach (var part in RankPart.Cover(rule, rank, curve))
                {
                    sum += Integral(part, bits);
                    progress?.Report(done, ranks.Count);
                }
            }

            if (sum.Width <= ExactText.PowerOfTen(-digits))
            {
                return sum;
            }
        }
    }

    /// <summary>∫ earning × density over a part. The bits say how narrow to aim; any number of them is sound.</summary>
    public static Enclosure Integral(RankPart part, int bits)
    {
        var sum = Enclosure.Exactly(0);
        Stack<(Rational Low, Rational High)> ranges = new([(part.Low, part.High)]);
        while (ranges.TryPop(out var range))
        {
            var (low, high) = range;
            var integrand = new Integrand(
                part.Rank,
                part.Earning.Over(low, high),
                Array.ConvertAll(part.Thresholds, threshold => threshold.Over(low, high)));

            // A pole may be as near to an end as it likes, but the integrand stays between 0 and N.
            var isNegligible = (high - low) * (BigInteger.One << (bits + 16)) <= 1;
            if ((isNegligible ? new Enclosure(0, part.Thresholds.Length) : Mean(integrand, bits)) is { } mean)
            {
                sum += ((high - low) * mean).Widened(bits + 32);
                continue;
            }

            var middle = ((low + high) / 2).CanonicalForm;
            ranges.Push((low, middle));
            ranges.Push((middle, high));
        }

        return sum;
    }

    /// <summary>The integrand's mean, or null if the range is too wide for a few nodes.</summary>
    private static Enclosure? Mean(Integrand integrand, int bits)
    {
        if (integrand.BoundOnDisc(-Reach, 1 + Reach) is not { } bound)
        {
            return null;
        }

        var factorial = BigInteger.One;
        for (var nodes = 0; nodes <= (bits / 2) + 8; factorial *= ++nodes)
        {
            var error = bound * new Rational(factorial, BigInteger.Pow(Reach * nodes, nodes));
            if (error * (BigInteger.One << bits) <= 1)
            {
                var (steps, fineBits) = (EqualSteps.Of(nodes), bits + nodes + 16);
                var sum = BigInteger.Zero;
                for (var j = 0; j < nodes; j++)
                {
                    sum += steps.Weights[j] * integrand.Near((2 * j) + 1, 2 * nodes, fineBits);
                }

                var mean = new Rational(sum, steps.Denominator << fineBits);
                error += steps.Sensitivity * new Rational(integrand.RoundingSteps, BigInteger.One << fineBits);
                return new Enclosure(mean - error, mean + error);
            }
        }

        return null;
    }
}
