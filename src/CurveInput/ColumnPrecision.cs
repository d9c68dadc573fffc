namespace Erm.CurveInput;

/// <summary>
/// How finely a column was written. Programs drop trailing zeros, so its longest number speaks for all the others.
/// </summary>
internal readonly record struct ColumnPrecision(int Digits, int Places)
{
    // Nobody rounds a curve to fewer digits: such numbers were typed, and are meant exactly.
    private const int LeastRoundedDigits = 3;

    /// <summary>The lengths at which programs print all of a double, with the noise of its arithmetic.</summary>
    public bool ShowsMachineNoise => Digits is >= 12 and <= 21;

    public static ColumnPrecision Of(IEnumerable<WrittenNumber> column) => new(
        column.Max(number => number.Digits),
        column.Where(number => number.Digits > 0).Select(number => number.Places).DefaultIfEmpty().Max());

    /// <summary>The most that rounding, to fixed places or to significant digits, can have moved a number.</summary>
    public Rational Error(WrittenNumber number)
    {
        if (Digits < LeastRoundedDigits || number.Digits == 0)
        {
            return 0;
        }

        // A power of ten, such as a peak of 1, is most likely rounded from below, where the digits are finer.
        var magnitude = number.Digits - number.Places;
        magnitude -= number.Value == PowerOfTen(magnitude - 1) ? 1 : 0;
        return PowerOfTen(Math.Max(-Places, magnitude - Digits)) / 2;
    }
}
