using System.Numerics;
using Erm.Certificates;
using Erm.Certify.Classes;
using Erm.Certify.Curves;
using Erm.Output;
using Rationals;

namespace Erm.Certify.Rules.Witnesses;

/// <summary>
/// Lemma 37 (a coarse enclosure): a share from the ends of some cells, however many points the curve has.
/// </summary>
internal static class CoarseShare
{
    private const int Bits = 40;

    /// <summary>Encloses the rule's share of the optimal revenue, in a width that falls about as 1/cells.</summary>
    public static Enclosure Enclose(Guarantee subject, PriceCurve curve, int cells, Progress? progress = null)
    {
        var ((rule, @class), optimum) = (subject, curve.Optimum(subject.Class, Bits));
        var (ranks, one) = (rule.Ranks.ToList(), BigInteger.One << Bits);
        var (earned, lost) = (BigInteger.Zero, BigInteger.Zero);
        foreach (var (done, rank) in ranks.Index())
        {
            var (rivals, posts) = (RankDensity.RivalFactors(rule, rank), rule.Posts(rank));
            End EndAt(Rational z)
            {
                var price = curve.Price(z).CanonicalForm;
                Bracket SalesAt(Rational? factor) => Bracket.OfSales(
                    @class, factor is not { } times ? null : times == 1 ? z : curve.Reach(times * price), Bits);
                return new End(
                    Array.ConvertAll(rivals, SalesAt),
                    [.. posts.Select(draw => Bracket.Of(draw.Chance * draw.Factor * price / optimum.High, Bits))],
                    [.. posts.Select(draw => SalesAt(draw.Factor))]);
            }

            var ends = Enumerable.Range(0, cells).Select(j => EndAt(new Rational(j, cells - j))).ToList();
            foreach (var (left, right) in ends.Zip(ends.Skip(1)))
            {
                // As z rises the receipts do, and every chance of a sale falls.
                var chance = BigInteger.Max(0, left.Thresholds[rank].Low - right.Thresholds[rank].High)
                    * RankDensity.Least(rank, Between(right.Thresholds, left.Thresholds), Bits);
                var earning = Between(left.Receipts, right.Receipts)
                    .Zip(Between(right.Buyers, left.Buyers), (receipt, buyers) => receipt * buyers)
                    .Aggregate((sum, term) => sum + term) >> Bits;
                earned += chance * earning.Low;
                lost += chance * BigInteger.Max(0, one - earning.High);
            }

            progress?.Report(done + 1, ranks.Count);
        }

        var scale = BigInteger.Pow(one, rule.Samples + 1);
        return RuleRevenue.Share(new Enclosure(new Rational(earned, scale), 1 - new Rational(lost, scale)), optimum);
    }

    private static Bracket[] Between(Bracket[] least, Bracket[] most) =>
        [.. least.Zip(most, (low, high) => new Bracket(low.Low, high.High))];

    private sealed record End(Bracket[] Thresholds, Bracket[] Receipts, Bracket[] Buyers);
}
