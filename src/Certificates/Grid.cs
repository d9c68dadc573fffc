using Rationals;

namespace Erm.Certificates;

/// <summary>A tree gives quantiles and revenues as integers, in steps of 2⁻²⁰.</summary>
internal static class Grid
{
    public const int Bits = 20;
    public const int One = 1 << Bits;

    public static Rational Value(long steps) => new Rational(steps, One).CanonicalForm;
}

/// <summary>The point (Q, R) of the plane of revenue curves, in steps of the grid.</summary>
internal readonly record struct GridPoint(long Q, long R);
