using System.Runtime.CompilerServices;
using Erm.Certificates;

namespace Erm.Certify.Rules.AffineArithmetic;

/// <summary>Between the grid's steps of 2⁻²⁰, and a scalar's units of 2⁻²⁸.</summary>
internal static class Steps
{
    public const int Bits = FixedPoint.Bits - Grid.Bits;
    public const long Units = 1 << Bits;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Of<T>(long steps)
        where T : struct, IScalar<T> => T.OfUnits(steps * Units);

    public static long Down<T>(T value)
        where T : struct, IScalar<T> => value.Units >> Bits;

    public static long Up<T>(T value)
        where T : struct, IScalar<T> => -Down(-value);

    /// <summary>Two steps of the grid, the first the less, between which a point of [0, 1] lies.</summary>
    public static (long From, long To) Around<T>(in Affine<T> s)
        where T : struct, IScalar<T>
    {
        var (least, most) = s.Range;
        var from = Math.Clamp(Down(least), 0, Grid.One - 1);
        return (from, Math.Clamp(Up(most), from + 1, Grid.One));
    }
}
