using System.Globalization;
using System.Numerics;
using System.Text.RegularExpressions;
using Rationals;

namespace Erm.Certificates;

/// <summary>Numbers as text. The library's own parser is approximate, follows the culture and accepts NaN.</summary>
internal static partial class ExactText
{
    /// <summary>Reads a decimal such as 0.61, .61 or 6.1e-1, or a fraction such as 61/100.</summary>
    /// <param name="text">The number, with no spaces.</param>
    /// <param name="place">Says where the text stands; called only to refuse it.</param>
    public static Rational Parse(string text, Func<string> place)
    {
        if (text.Count(char.IsAsciiDigit) > Limits.NumberDigits)
        {
            throw RefusalException.Unfinished(place(), $"the number is past the limit of {Limits.NumberDigits} digits");
        }

        if (Fraction().Match(text) is { Success: true } fraction)
        {
            var denominator = Integer(fraction.Groups["below"].Value);
            return denominator.IsZero
                ? throw RefusalException.Malformed(place(), $"{Printable.Quote(text)} divides by zero")
                : new Rational(Integer(fraction.Groups["above"].Value), denominator).CanonicalForm;
        }

        if (DecimalNumber().Match(text) is not { Success: true } number)
        {
            throw RefusalException.Malformed(place(), $"{Printable.Quote(text)} is not a decimal or a fraction p/q");
        }

        var exponent = number.Groups["exponent"].Success ? Integer(number.Groups["exponent"].Value) : 0;
        if (BigInteger.Abs(exponent) > Limits.NumberExponent)
        {
            throw RefusalException.Unfinished(place(), $"the exponent is past the limit of {Limits.NumberExponent}");
        }

        var places = number.Groups["places"].Value;
        var digits = Integer(number.Groups["whole"].Value + places);
        return (digits * PowerOfTen((int)exponent - places.Length)).CanonicalForm;
    }

    /// <summary>The value without loss: a decimal where one exists, and otherwise p/q.</summary>
    public static string Format(Rational value)
    {
        var reduced = value.CanonicalForm;

        // A denominator made of twos and fives divides ten to the power of its bit length.
        var places = (int)reduced.Denominator.GetBitLength();
        return (BigInteger.Pow(10, places) % reduced.Denominator).IsZero
            ? RoundedDown(reduced, places).TrimEnd('0').TrimEnd('.')
            : $"{reduced.Numerator}/{reduced.Denominator}";
    }

    public static string RoundedDown(Rational value, int places) =>
        WithPoint(Exact.Floor(value * PowerOfTen(places)), places);

    public static string RoundedUp(Rational value, int places) =>
        WithPoint(Exact.Ceiling(value * PowerOfTen(places)), places);

    public static Rational PowerOfTen(int exponent) =>
        exponent >= 0 ? new Rational(BigInteger.Pow(10, exponent)) : new Rational(1, BigInteger.Pow(10, -exponent));

    private static string WithPoint(BigInteger scaled, int places)
    {
        var digits = BigInteger.Abs(scaled).ToString(CultureInfo.InvariantCulture).PadLeft(places + 1, '0');
        return (scaled.Sign < 0 ? "-" : "") + (places == 0 ? digits : digits.Insert(digits.Length - places, "."));
    }

    private static BigInteger Integer(string digits) =>
        BigInteger.Parse(digits, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture);

    [GeneratedRegex(@"\A(?<above>[+-]?[0-9]+)/(?<below>[0-9]+)\z")]
    private static partial Regex Fraction();

    [GeneratedRegex(@"\A(?<whole>[+-]?(?=\.?[0-9])[0-9]*)(\.(?<places>[0-9]*))?([eE](?<exponent>[+-]?[0-9]+))?\z")]
    private static partial Regex DecimalNumber();
}
