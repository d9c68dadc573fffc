using Erm.Certificates;
using Erm.Certify.Curves;
using Rationals;
using Piece = Erm.Certify.Curves.ErmRevenue.Piece;

namespace Erm.Certify.Rules.Witnesses;

/// <summary>
/// Lemma 23 (a rule's integral): a range of s = 1 − q on which what one rank earns, and each of the thresholds for it
/// to be chosen, is a single Möbius function of s with a positive denominator.
/// </summary>
/// <param name="Rank">Counted from 0, the highest price.</param>
/// <param name="Thresholds">One for each rank, never falling. The rank's own is s.</param>
internal sealed record RankPart(int Rank, Rational Low, Rational High, Moebius Earning, Moebius[] Thresholds)
{
    /// <summary>Parts that cover 0 ≤ s ≤ 1, from 1 down, for a rank with a positive weight.</summary>
    public static IEnumerable<RankPart> Cover(Rule rule, int rank, RevenueCurve curve)
    {
        var pieces = curve.Points.Zip(curve.Points.Skip(1), Piece.Between).ToList();
        var rivals = rule.Weights
            .Select((weight, k) => k == rank || weight == 0 ? null : new Follower(pieces, rule.Weights[rank] / weight))
            .ToArray();
        var posted = rule.Discount!.Value == 1 ? null : new Follower(pieces, rule.Discount!.Value);
        var followers = rivals.Append(posted).OfType<Follower>().ToList();
        foreach (var own in pieces)
        {
            for (var high = own.Start; high > own.End;)
            {
                var low = followers.Select(follower => follower.Advance(own, high)).Aggregate(own.End, Exact.Max);
                var thresholds = new Moebius[rule.Samples];
                for (var k = 0; k < thresholds.Length; k++)
                {
                    // A rank with no weight never wins, so it need only come after the rank before it.
                    thresholds[k] = k == rank ? Moebius.Of(0, 1, 1, 0)
                        : rivals[k]?.Tail(own) ?? (k == 0 ? Moebius.Constant(0) : thresholds[k - 1]);
                }

                yield return new RankPart(
                    rank, low, high, posted?.Revenue(own) ?? Moebius.Of(own.C, own.D, 1, 0), thresholds);
                high = low;
            }
        }
    }

    /// <summary>Follows the price factor·P(s) over the pieces, as s falls. The factor is not 1.</summary>
    private sealed class Follower(List<Piece> pieces, Rational factor)
    {
        // How many pieces start at that price or below it. It only grows, since P does.
        private int reached;

        /// <summary>Moves to s, and returns how far s may fall on its piece before the price reaches another.</summary>
        public Rational Advance(Piece own, Rational s)
        {
            while (reached < pieces.Count && pieces[reached].StartPrice <= factor * own.Price(s))
            {
                reached++;
            }

            return reached == pieces.Count ? own.End : own.WherePriceIs(pieces[reached].StartPrice / factor);
        }

        /// <summary>T(p), the share of samples priced above p = factor·P(s).</summary>
        public Moebius Tail(Piece own) => TailTimes(own, (Price(own).C, Price(own).D), Moebius.Constant(1));

        /// <summary>p·T(p), the revenue from posting p = factor·P(s).</summary>
        public Moebius Revenue(Piece own) => TailTimes(own, (Price(own).A, Price(own).B), Price(own));

        // A flat price is written without s, which would make the denominator 0 at s = 0.
        private Moebius Price(Piece own) =>
            own.C == 0 ? Moebius.Of(factor * own.D, 0, 1, 0) : Moebius.Of(factor * own.C, factor * own.D, 0, 1);

        // On the piece reached T(p) = C/(p − D), and both sides of that are multiplied by p's denominator.
        private Moebius TailTimes(Piece own, (Rational Constant, Rational Slope) above, Moebius belowAllPrices)
        {
            if (reached == 0)
            {
                return belowAllPrices;
            }

            var (piece, p) = (pieces[reached - 1], Price(own));
            return piece.C == 0
                ? Moebius.Constant(0)
                : Moebius.Of(
                    piece.C * above.Constant, piece.C * above.Slope, p.A - (piece.D * p.C), p.B - (piece.D * p.D));
        }
    }
}
