using System.Runtime.CompilerServices;

namespace Erm.Certify.Cases;

/// <summary>Division by a positive integer, in a stated direction. C# itself rounds towards 0.</summary>
internal static class Rounded
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long Down(long numerator, long denominator)
    {
        var (quotient, remainder) = Math.DivRem(numerator, denominator);
        return remainder < 0 ? quotient - 1 : quotient;
    }

    public static long Up(long numerator, long denominator) => -Down(-numerator, denominator);
}
