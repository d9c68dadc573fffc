using System.Text.RegularExpressions;
using Erm.Certificates;

namespace Erm.CurveInput;

internal sealed partial record WrittenPoint(WrittenNumber Q, WrittenNumber R, Func<string> Place)
{
    public static WrittenPoint Parse(Cell q, Cell r) => new(WrittenNumber.Parse(q), WrittenNumber.Parse(r), r.Place);

    public static List<WrittenPoint> ParseAll(List<Cell> quantiles, List<Cell> revenues, string file)
    {
        if (quantiles.Count == 0 || revenues.Count == 0)
        {
            throw Table.NoPoints(file);
        }

        if (quantiles.Count != revenues.Count)
        {
            throw RefusalException.Malformed(
                revenues[^1].Place(), $"{revenues.Count} revenues for {quantiles.Count} quantiles");
        }

        var points = quantiles.Zip(revenues, Parse).ToList();
        RequireOneDecimalMark(quantiles.Zip(revenues).SelectMany(pair => new[] { pair.First, pair.Second }));
        return points;
    }

    // Either mark groups thousands somewhere in the world, so a comma is a decimal mark only if the file shows it.
    private static void RequireOneDecimalMark(IEnumerable<Cell> numbers)
    {
        var withComma = numbers.Where(number => number.Text.Contains(',')).ToList();
        if (withComma is not [var (text, place), ..])
        {
            return;
        }

        if (numbers.FirstOrDefault(number => number.Text.Contains('.')).Text is { } withPoint)
        {
            throw RefusalException.Malformed(
                place(),
                $"ambiguous: {Printable.Quote(text)} has a comma and {Printable.Quote(withPoint)} has a point; "
                + "use one decimal mark, and no thousands separator");
        }

        if (withComma.All(number => Thousands().IsMatch(number.Text)))
        {
            throw RefusalException.Malformed(
                place(),
                $"ambiguous: the comma in {Printable.Quote(text)} may be a decimal mark or a thousands separator; "
                + "write a decimal point, or leave the comma out");
        }
    }

    [GeneratedRegex(@"\A[-+]?[1-9][0-9]{0,2},[0-9]{3}\z")]
    private static partial Regex Thousands();
}
