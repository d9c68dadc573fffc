using System.Globalization;

namespace Erm.CurveInput;

/// <summary>An exact value, and how finely it was written. A fraction or a zero shows no digits.</summary>
/// <param name="Digits">Significant digits, trailing zeros included.</param>
/// <param name="Places">The last digit counts units of 10^-Places.</param>
internal readonly partial record struct WrittenNumber(Rational Value, int Digits, int Places)
{
    /// <summary>A pattern for the // of a comment. That of 1//2 or 1 // 2 belongs to the number before it.</summary>
    public const string CommentSlashes = @"(?!(?<=[0-9.)])//(?!\s|\p{L}{3,}\b(?!\())"
        + @"|(?<=[0-9.][\ \t]*)//\ *[-+(]*(?>[0-9][0-9.e]*)(?!/|%?\ ?\p{L}))//";

    public static bool IsNumber(string text) => Shape().IsMatch(text);

    public static WrittenNumber Parse(Cell cell)
    {
        var plain = !IsNumber(cell.Text) ? cell.Text : Mark().Replace(cell.Text, "")
            .Replace(',', '.').Replace('−', '-').Replace("*^", "e").Replace("%", "e-2");
        var value = ExactText.Parse(plain, cell.Place);
        if (plain.Contains('/') || value == 0)
        {
            return new(value, 0, 0);
        }

        var parts = plain.Split('e', 'E');
        var exponent = parts is [_, var power] ? int.Parse(power, CultureInfo.InvariantCulture) : 0;
        var places = parts[0].Split('.') is [_, var after] ? after.Length : 0;
        var digits = parts[0].TrimStart('+', '-', '0', '.').Count(char.IsAsciiDigit);
        return new(value, digits, places - exponent);
    }

    // Mathematica writes 1.5e-7 as 1.5*^-7, and may put a precision after a backquote. R ends a whole number with L.
    [GeneratedRegex(
        """
        (?x)\A[-+−]?(?> [0-9]+(//|\ ?/\ ?)[0-9]+ | [0-9]+L
            | (?>[0-9]+[.,]?[0-9]*|[.,][0-9]+) (\s?\\?% | (``?[0-9.]*)? (([eE]|\*\^)[-+−]?[0-9]+)?) )\z
        """)]
    private static partial Regex Shape();

    [GeneratedRegex(@"`+[0-9.]*|[L\s\\]|/(?=/)")]
    private static partial Regex Mark();
}
