using System.Runtime.CompilerServices;
using Erm.Certify.Cases;

namespace Erm.Certify.Rules.AffineArithmetic;

/// <summary>The integer form's scalar: a multiple of 2⁻²⁸. An overflow throws, as everywhere in the checker.</summary>
internal readonly record struct FixedPoint(long Units) : IScalar<FixedPoint>
{
    public const int Bits = 28;
    public const long One = 1L << Bits;

    public static FixedPoint Rounding => new(1);

    public FixedPoint Abs
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => new((Units ^ (Units >> 63)) - (Units >> 63));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static FixedPoint operator +(FixedPoint left, FixedPoint right) => new(left.Units + right.Units);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static FixedPoint operator -(FixedPoint left, FixedPoint right) => new(left.Units - right.Units);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static FixedPoint operator -(FixedPoint value) => new(-value.Units);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static FixedPoint operator *(FixedPoint left, FixedPoint right) => new((left.Units * right.Units) >> Bits);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static FixedPoint operator *(int left, FixedPoint right) => new(left * right.Units);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool operator <(FixedPoint left, FixedPoint right) => left.Units < right.Units;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool operator >(FixedPoint left, FixedPoint right) => left.Units > right.Units;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool operator <=(FixedPoint left, FixedPoint right) => left.Units <= right.Units;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool operator >=(FixedPoint left, FixedPoint right) => left.Units >= right.Units;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static FixedPoint OfUnits(long units) => new(units);

    public static FixedPoint Over(FixedPoint numerator, FixedPoint denominator) =>
        new(Rounded.Up(numerator.Units * One, denominator.Units));

    public override string ToString() => $"{Units}/{One}";
}
