namespace Erm.Certify.Rules.AffineArithmetic;

/// <summary>
/// The numbers in an <see cref="Affine{T}"/>. Everything is exact but <see cref="Over"/>, and the product of two.
/// </summary>
internal interface IScalar<T>
    where T : struct, IScalar<T>
{
    /// <summary>No product of two scalars is further than this from the truth.</summary>
    static abstract T Rounding { get; }

    /// <summary>The value in units of 2⁻²⁸, rounded down.</summary>
    long Units { get; }

    T Abs { get; }

    static abstract T operator +(T left, T right);

    static abstract T operator -(T left, T right);

    static abstract T operator -(T value);

    static abstract T operator *(T left, T right);

    static abstract T operator *(int left, T right);

    static abstract bool operator <(T left, T right);

    static abstract bool operator >(T left, T right);

    static abstract bool operator <=(T left, T right);

    static abstract bool operator >=(T left, T right);

    /// <summary>So many units of 2⁻²⁸.</summary>
    static abstract T OfUnits(long units);

    /// <summary>The quotient by a positive scalar, rounded up to a multiple of 2⁻²⁸.</summary>
    static abstract T Over(T numerator, T denominator);
}
