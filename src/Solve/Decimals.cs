using System.Numerics;
using Erm.Certificates;
using Rationals;

namespace Erm.Solve;

/// <summary>Rounds to decimals short enough to be written in a certificate.</summary>
internal static class Decimals
{
    public static Rational Down(Rational value, int places) =>
        (Exact.Floor(value * ExactText.PowerOfTen(places)) * ExactText.PowerOfTen(-places)).CanonicalForm;

    public static Rational Up(Rational value, int places) => -Down(-value, places);

    /// <summary>The nearest decimal that is not negative.</summary>
    public static Rational Nearest(double value, int places) =>
        (new BigInteger(Math.Round(Math.Max(0, value) * Math.Pow(10, places))) * ExactText.PowerOfTen(-places))
        .CanonicalForm;
}
