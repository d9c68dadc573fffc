using Erm.Certificates;
using Erm.Certify.Classes;
using Rationals;

namespace Erm.Certify.Rules.Witnesses;

/// <summary>
/// One draw's earning is Receipt × s(Buyers). The receipt is its chance times the price that it posts.
/// </summary>
internal sealed record Earning(Ramp Receipt, Ramp? Buyers);

/// <summary>
/// Lemma 23 (a rule's integral): a range of z on which each price that matters to one rank stays on one piece. Every
/// function is of the distance from Low. A chance of a sale is given by its z, and is 0 where that is null.
/// </summary>
/// <param name="Rank">Counted from 0, the highest price.</param>
/// <param name="Width">Null for the last part, which has no end.</param>
/// <param name="Thresholds">One for each rank. The rank's own is z itself.</param>
internal sealed record RankPart(int Rank, Rational Low, Rational? Width, Earning[] Earnings, Ramp?[] Thresholds)
{
    /// <summary>
    /// Parts that cover z ≥ 0 in order, for a rank with a positive weight. Receipts count in the unit.
    /// </summary>
    public static IEnumerable<RankPart> Cover(Rule rule, int rank, PriceCurve curve, Rational unit)
    {
        var (rivals, posts) = (RankDensity.RivalFactors(rule, rank), rule.Posts(rank));
        foreach (var (index, own) in curve.Pieces.Index())
        {
            Rational? end = index + 1 < curve.Pieces.Count ? curve.Pieces[index + 1].Start.Z : null;
            for (Rational? next = own.Start.Z; next is { } low && (end is not { } last || low < last);)
            {
                var price = new Ramp(own.Price(low), own.Slope).Reduced();
                var thresholds = Array.ConvertAll(rivals, factor => Follow(curve, low, price, factor));
                var buyers = posts.Select(draw => Follow(curve, low, price, draw.Factor)).ToList();
                var width = thresholds.Concat(buyers).Select(followed => followed.Room).Append(end - low).Min();
                var earnings = posts.Zip(buyers, (draw, followed) =>
                    new Earning(price.Times(draw.Chance * draw.Factor / unit), followed.Reach));
                yield return new RankPart(
                    rank, low, width?.CanonicalForm, [.. earnings], [.. thresholds.Select(rival => rival.Reach)]);
                next = (low + width)?.CanonicalForm;
            }
        }
    }

    /// <summary>
    /// The reach of factor × price from z on, and how far z may rise before that is on another piece.
    /// </summary>
    private static (Ramp? Reach, Rational? Room) Follow(PriceCurve curve, Rational z, Ramp price, Rational? factor)
    {
        if (factor is not { } times || times == 1)
        {
            return (factor is null ? null : new Ramp(z, 1), null);
        }

        var (start, slope) = (times * price.Start, times * price.Slope);
        var passed = curve.Leading(piece => piece.Start.P <= start);
        var reach = passed == 0 ? new Ramp(0, 0)
            : curve.Pieces[passed - 1] is var partner && partner.Slope > 0
                ? new Ramp(partner.Where(start), slope / partner.Slope).Reduced()
                : null;
        var passesMore = passed < curve.Pieces.Count && slope > 0;
        return (reach, passesMore ? (curve.Pieces[passed].Start.P - start) / slope : null);
    }
}
