using Erm.Certificates;
using Rationals;

namespace Erm.Solve;

/// <summary>Rounds a bound outward, to a decimal short enough to be a claim.</summary>
internal static class Decimals
{
    public static Rational Down(Rational value, int places) =>
        (Exact.Floor(value * ExactText.PowerOfTen(places)) * ExactText.PowerOfTen(-places)).CanonicalForm;

    public static Rational Up(Rational value, int places) => -Down(-value, places);
}
