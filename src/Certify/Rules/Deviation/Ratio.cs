using Erm.Certificates;
using Rationals;

namespace Erm.Certify.Rules.Deviation;

/// <summary>A factor on prices, from 0 to 2³⁰, between two multiples of 2⁻³².</summary>
internal readonly record struct Ratio(ulong Down, ulong Up)
{
    public const long Most = 1L << 30;

    private const int Bits = 32;

    public static Ratio Of(Rational value) =>
        new((ulong)Exact.Floor(value * (1L << Bits)), (ulong)Exact.Ceiling(value * (1L << Bits)));

    /// <summary>At most the product. Both are prices in steps of the grid.</summary>
    public long Below(long price) => Times(price, Down);

    /// <summary>At least the product, or the top price.</summary>
    public long Above(long price) =>
        price >= Polyline.TopPrice ? Polyline.TopPrice : Math.Min(Times(price, Up) + 1, Polyline.TopPrice);

    private static long Times(long price, ulong factor)
    {
        var high = Math.BigMul((ulong)price, factor, out var low);
        return high < Polyline.TopPrice >> Bits ? (long)((high << Bits) | (low >> Bits)) : Polyline.TopPrice;
    }
}
