using Erm.Certificates;
using Erm.Certify.Cases;
using Erm.Certify.Rules.AffineArithmetic;

namespace Erm.Certify.Rules.Deviation;

/// <summary>A line across a strip, by its values at the two sides, in units of 2⁻²⁸.</summary>
internal readonly record struct StripLine(long AtU, long AtV)
{
    /// <summary>A price in steps is a height in units, times this, over a place in steps.</summary>
    public const long PriceScale = Grid.One / Steps.Units;

    public long Sum => AtU + AtV;

    public static StripLine operator -(StripLine line) => new(-line.AtU, -line.AtV);

    public static StripLine Min(StripLine left, StripLine right) =>
        new(Math.Min(left.AtU, right.AtU), Math.Min(left.AtV, right.AtV));

    public static StripLine Max(StripLine left, StripLine right) => -Min(-left, -right);

    /// <summary>The line over one of the two parts into which m cuts the strip from u to v, rounded down.</summary>
    public StripLine Part(long u, long m, long v, bool isFirst)
    {
        var middle = AtU + Rounded.Down((AtV - AtU) * (m - u), v - u);
        return isFirst ? new(AtU, middle) : new(middle, AtV);
    }

    /// <summary>Bounds, in steps of the grid, on the price along a line of heights that are not negative.</summary>
    public (long Least, long Most) Prices(long u, long v)
    {
        var atV = AtV * PriceScale / v;
        var atU = u > 0 ? AtU * PriceScale / u : AtU > 0 ? Polyline.TopPrice : atV;
        return (Math.Min(atU, atV), Math.Max(atU, atV) + 1);
    }
}
