using Rationals;

namespace Erm.Certificates.Programs;

/// <summary>Exact numbers that may be null, and short lists of them.</summary>
internal static class NumberFields
{
    private const int DigitsOfDouble = 17;

    public static Rational? NumberOrNull(this JsonField field) => field.IsNull ? null : (Rational?)field.Number();

    /// <summary>One item for each point of a gauge.</summary>
    public static List<JsonField> AtGaugePoints(this JsonField field) =>
        field.ItemsUpTo(MilpLimits.Strips + 1, "gauge points");

    /// <summary>
    /// A solver's double. Fractions would let a small file make the checker's sums as long as it liked.
    /// </summary>
    public static Rational ShortDecimal(this JsonField field)
    {
        var value = field.Number();
        var digits = string.Concat(field.Text().Split('e', 'E')[0].Where(char.IsAsciiDigit)).Trim('0');
        return !field.Text().Contains('/') && digits.Length <= DigitsOfDouble
            ? value
            : throw field.Expected($"a decimal of at most {DigitsOfDouble} significant digits");
    }
}
