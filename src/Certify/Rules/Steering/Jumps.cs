using Erm.Certificates;
using Erm.Certify.Rules.AffineArithmetic;
using Erm.Certify.Rules.Deviation;

namespace Erm.Certify.Rules.Steering;

/// <summary>
/// If L's first piece has a flat price, its T jumps there. Forms are poor across a jump, so cuts go on both sides.
/// </summary>
internal sealed class Jumps(Rule rule, Polyline lower)
{
    /// <summary>Rising prices, each just short of one at which something jumps for some rank.</summary>
    public long[] JustBefore { get; } =
        [.. rule.Ranks.SelectMany(rank => Prices(rule, lower, rank, side: -1)).Distinct().Order()];

    /// <summary>Places just before and after those at which a rank on L has such a price.</summary>
    public IEnumerable<long> Around(int rank) => Prices(rule, lower, rank, side: 1).Select(lower.Reach)
        .Concat(Prices(rule, lower, rank, side: -1).Select(price => Math.Min(Grid.One, lower.Reach(price) + 1)));

    // A rival's threshold jumps, and so does what a markup earns.
    private static IEnumerable<long> Prices(Rule rule, Polyline lower, int rank, int side) =>
        from ratio in rule.Ranks.Where(rival => rival != rank).Select(rival => rule.Weights[rival] / rule.Weights[rank])
            .Concat(rule.Posts(rank).Where(draw => draw.Factor > 1).Select(draw => 1 / draw.Factor))
        let price = Ratio.Of(ratio).Below(lower.PriceAt(lower.Vertices[1].S))
        select Math.Min(Polyline.TopPrice, price + (side * (price >> 13)));
}
