namespace Erm.CurveInput;

/// <summary>Columns of prices. The price of a concave curve never falls as q rises.</summary>
internal static class Prices
{
    public const string Formula = "R = price × (1 − q)";

    /// <summary>Prices move one way only: up with q, or down with the probability of a sale.</summary>
    public static bool MightBe(List<WrittenPoint> points) =>
        FirstFall(points) is null || FirstFall([.. Enumerable.Reverse(points)]) is null;

    public static void RequireFinite(ColumnName name, List<Cell> prices)
    {
        if (prices.Find(cell => !IsNumber(cell.Text)) is { } odd)
        {
            throw odd.Malformed(
                $"expected a number for {name.Quoted}, found {odd.Quoted}; if the price has no bound, "
                + $"give {Formula} instead, with its limit at q = 1");
        }
    }

    public static List<RoundedPoint> ToRevenues(ColumnName name, List<WrittenPoint> points)
    {
        RequireRising(name, points);
        return RoundedPoint.AllOf(points).ConvertAll(point => point with
        {
            Exact = point.Exact with { R = (point.Exact.R * (1 - point.Exact.Q)).CanonicalForm },
            RError = (point.RError * (1 - point.Exact.Q)) + (point.QError * Rational.Abs(point.Exact.R)),
        });
    }

    /// <summary>Many authors write q for the probability of a sale. Prices beside R give that away.</summary>
    public static void RequireRisingBeside(Table table, int quantiles)
    {
        foreach (var (column, name) in table.Names.Index().Where(name => name.Item is { Meaning: Meaning.Price }))
        {
            var points = table.Column(quantiles).Zip(ReadableCells(table, column))
                .Where(pair => IsNumber(pair.Second.Text))
                .Select(pair => WrittenPoint.Parse(pair.First, pair.Second))
                .Where(point => point.Q.Value < 1)
                .OrderBy(point => point.Q.Value)
                .ToList();
            if (name.Text.Length > 1 && points.Count > 1 && MightBe(points))
            {
                RequireRising(name, points);
            }
        }
    }

    // A column that is not needed may have gaps, or be no list of numbers at all.
    private static List<Cell> ReadableCells(Table table, int column)
    {
        try
        {
            return table.Cells(column);
        }
        catch (RefusalException)
        {
            return [];
        }
    }

    private static void RequireRising(ColumnName name, List<WrittenPoint> points)
    {
        if (FirstFall(points) is { } fall)
        {
            throw Malformed(
                fall.Place(),
                $"{name.Quoted} falls as q rises, which a price cannot; q must be the share of buyers who refuse, "
                + "and a column of revenues must be named R");
        }
    }

    private static WrittenPoint? FirstFall(List<WrittenPoint> points)
    {
        var precision = ColumnPrecision.Of(points.Select(point => point.R));
        return points.Zip(points.Skip(1))
            .Where(pair => pair.First.R.Value > pair.Second.R.Value)
            .FirstOrDefault(pair => pair.First.R.Value - pair.Second.R.Value
                > (2 * precision.Error(pair.First.R)) + (Rational.Abs(pair.First.R.Value) * EndNoise.InQuantiles))
            .Second;
    }
}
