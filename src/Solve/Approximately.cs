using Erm.Certificates;
using Rationals;

namespace Erm.Solve;

internal static class Approximately
{
    /// <summary>The library's own cast fails on long numerators and denominators.</summary>
    public static double Double(Rational value) => Math.ScaleB((double)Exact.Floor(value * (1L << 62)), -62);
}
