using Erm.Certificates;
using Erm.Certify.Rules.AffineArithmetic;

namespace Erm.Certify.Rules.Deviation;

/// <summary>A factor f that a rank posts on its price, and its chance.</summary>
internal sealed class Factor<T>(Draw draw)
    where T : struct, IScalar<T>
{
    public bool IsDiscount { get; } = draw.Factor < 1;

    public bool IsMarkup { get; } = draw.Factor > 1;

    public Ratio OnPrices { get; } = Ratio.Of(draw.Factor);

    /// <summary>The less of f and 1/f.</summary>
    public Affine<T> Small { get; } = Affine<T>.Of(Exact.Min(draw.Factor, 1 / draw.Factor));

    public Affine<T> Chance { get; } = Affine<T>.Of(draw.Chance);
}
