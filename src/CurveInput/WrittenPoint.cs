namespace Erm.CurveInput;

internal sealed partial record WrittenPoint(WrittenNumber Q, WrittenNumber R, Func<string> Place)
{
    public static WrittenPoint Parse(Cell q, Cell r) => new(WrittenNumber.Parse(q), WrittenNumber.Parse(r), r.Place);

    public static List<WrittenPoint> ParseAll(List<Cell> quantiles, List<Cell> revenues, string file)
    {
        if (quantiles is [] || revenues is [])
        {
            throw Table.NoPoints(file);
        }

        if (quantiles.Count != revenues.Count)
        {
            throw revenues[^1].Malformed($"{revenues.Count} revenues for {quantiles.Count} quantiles");
        }

        var points = quantiles.Zip(revenues, Parse).ToList();
        RequireOneDecimalMark([.. quantiles, .. revenues]);

        // In TeX and MATLAB a stray % is a comment.
        var plain = revenues.Where((cell, i) => points[i].R.Value != 0 && !cell.Text.EndsWith('%'));
        return revenues.Find(cell => cell.Text.EndsWith('%')) is { } odd && plain.Any()
            ? throw odd.Malformed($"ambiguous: {odd.Quoted} is a percentage; write all of its column so, or none")
            : points;
    }

    // Either mark groups thousands somewhere in the world, so a comma is a decimal mark only if the file shows it.
    private static void RequireOneDecimalMark(List<Cell> numbers)
    {
        var withComma = numbers.FindAll(number => number.Text.Contains(','));
        var withPoint = numbers.Find(number => number.Text.Contains('.'));
        if (withComma is [var first, ..]
            && (withPoint is not null || withComma.All(number => Thousands().IsMatch(number.Text))))
        {
            throw first.Malformed(withPoint is null
                ? $"ambiguous: the comma in {first.Quoted} may be a decimal mark or a thousands separator; "
                    + "write a decimal point, or leave the comma out"
                : $"ambiguous: {first.Quoted} has a comma and {withPoint.Quoted} has a point; "
                    + "use one decimal mark, and no thousands separator");
        }
    }

    [GeneratedRegex(@"\A[-+]?[1-9][0-9]{0,2},[0-9]{3}\W*\z")]
    private static partial Regex Thousands();
}
