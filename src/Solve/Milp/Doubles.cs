using System.Globalization;
using Erm.Certificates;
using Rationals;

namespace Erm.Solve.Milp;

/// <summary>The two crossings between exact numbers and the solver's.</summary>
internal static class Doubles
{
    /// <summary>Good to a few units in the last place, which the library's own conversion is not.</summary>
    public static double Near(Rational value)
    {
        var excess = (int)Math.Max(0, value.Denominator.GetBitLength() - 512);
        return (double)(value.Numerator >> excess) / (double)(value.Denominator >> excess);
    }

    /// <summary>The shortest decimal that reads back as the same double.</summary>
    public static Rational Record(double value) =>
        ExactText.Parse(value.ToString("R", CultureInfo.InvariantCulture), () => "the solver's result");
}
