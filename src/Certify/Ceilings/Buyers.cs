using Erm.Certificates;
using Erm.Certificates.Classes;
using Erm.Certify.Classes;
using Erm.Certify.Curves;
using Rationals;

namespace Erm.Certify.Ceilings;

/// <summary>One distribution of a mixture. It is in its class, and has no atom.</summary>
internal sealed class Buyers
{
    public const int Bits = 96;

    private readonly DistributionClass @class;

    private Buyers(DistributionClass @class, PriceCurve curve) => (this.@class, Curve) = (@class, curve);

    public PriceCurve Curve { get; }

    /// <param name="refuse">Makes the exception to throw, from the index of the point at fault and the cause.</param>
    public static Buyers Create(DistributionClass @class, PriceTable table, Func<int, string, Exception> refuse)
    {
        var curve = PriceCurve.Create(table, refuse);

        // The slopes never rise, so the last is the least.
        return curve.Pieces[^1].Slope > 0
            ? new Buyers(@class, curve)
            : throw refuse(table.Points.Count - 1, "the price must rise strictly: a seller could post an atom exactly");
    }

    /// <summary>S(p): the chance that a value is at least the price.</summary>
    public Enclosure Sale(Rational price) => SaleAlong(price, price);

    /// <summary>What S(p) would be if the piece that holds the price <paramref name="from"/> had no end.</summary>
    public Enclosure SaleAlong(Rational from, Rational price) =>
        Curve.Leading(piece => piece.Start.P <= from) is > 0 and var started
            ? SaleAt(Curve.Pieces[started - 1].Where(price))
            : Enclosure.Exactly(1);

    /// <summary>At least |s′(z)|, which is s for the MHR class and s² for the regular one.</summary>
    public Rational FallAt(Rational z) =>
        @class == DistributionClass.Mhr ? SaleAt(z).High : SaleAt(z).High * SaleAt(z).High;

    private Enclosure SaleAt(Rational z) => Sales.At(@class, z, Bits);
}
