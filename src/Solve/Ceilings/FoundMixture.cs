using Erm.Certificates;
using Erm.Certificates.Ceilings;
using Erm.Certificates.Classes;
using Erm.Solve.Curves;

namespace Erm.Solve.Ceilings;

/// <summary>A mixture, with the best seller's share and the checker's surcharge as floating point sees them.</summary>
/// <param name="Parts">Chances and distributions.</param>
/// <param name="Share">Good to about four places.</param>
/// <param name="Surcharge">Times the square of the steps.</param>
internal sealed record FoundMixture((double Chance, FloatPrices Prices)[] Parts, double Share, double Surcharge)
{
    private const int Places = 3;
    private const double LeastSlope = 1e-9;

    /// <summary>In short decimals, the likeliest first, each with an optimum near 1.</summary>
    public List<Component> Rounded()
    {
        var components = Parts.Select(part => (part.Chance, Table: Table(part.Prices)))
            .GroupBy(part => $"{string.Join(' ', part.Table.Points)} {part.Table.Slope}")
            .Select(same => new Component(Decimals.Nearest(same.Sum(part => part.Chance), Places), same.First().Table))
            .Where(component => component.Chance > 0)
            .OrderByDescending(component => component.Chance)
            .ToList();
        var others = Exact.Sum(components.Skip(1).Select(component => component.Chance));
        return [components[0] with { Chance = (1 - others).CanonicalForm }, .. components.Skip(1)];
    }

    private static PriceTable Table(FloatPrices prices)
    {
        // A slight last slope keeps its leading digits, since a slope of 0 would be an atom.
        var optimum = prices.Optimum;
        var slope = Math.Max(prices.Slope / optimum, LeastSlope);
        var scaled = prices with { P = Array.ConvertAll(prices.P, price => price / optimum), Slope = slope };
        return scaled.ToTable(Places, slopePlaces: Places + Math.Max(0, (int)-Math.Log10(slope)));
    }
}
