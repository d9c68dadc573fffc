using System.Text.RegularExpressions;
using Erm.Certificates;

namespace Erm.CurveInput;

internal sealed partial record WrittenPoint(WrittenNumber Q, WrittenNumber R, Func<string> Place)
{
    public CurvePoint Exact => new(Q.Value, R.Value);

    public static List<WrittenPoint> ParseAll(List<WrittenRow> rows)
    {
        var points = rows.ConvertAll(row => new WrittenPoint(
            WrittenNumber.Parse(row.Q, row.Place), WrittenNumber.Parse(row.R, row.Place), row.Place));
        RequireOneDecimalMark(rows.SelectMany(row => new[] { (row.Q, row.Place), (row.R, row.Place) }));
        return points;
    }

    // Either mark groups thousands somewhere in the world, so a comma is a decimal mark only if the file shows it.
    private static void RequireOneDecimalMark(IEnumerable<(string Text, Func<string> Place)> numbers)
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
