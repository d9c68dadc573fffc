using Erm.Certificates;
using Erm.Certify.Rules.AffineArithmetic;
using Rationals;

namespace Erm.Certify.Rules.Deviation;

/// <summary>
/// A number f by which a price is multiplied: to post it, or to find a rival's price that ties with it.
/// </summary>
internal sealed class Factor<T>(Rational value)
    where T : struct, IScalar<T>
{
    // The less of f and 1/f, rounded down to a unit.
    private readonly T small = T.OfUnits((long)Exact.Floor(Exact.Min(value, 1 / value) * FixedPoint.One));

    public bool IsDiscount { get; } = value < 1;

    public bool IsMarkup { get; } = value > 1;

    public Ratio OnPrices { get; } = Ratio.Of(value);

    /// <summary>The less of f and 1/f, times a function whose size is at most 4.</summary>
    public Affine<T> Shrink(in Affine<T> x) => (small * x).Widened(T.OfUnits(4));
}
