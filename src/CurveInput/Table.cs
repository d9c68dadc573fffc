namespace Erm.CurveInput;

/// <summary>What every form of file is brought to. Only the columns that are used are read.</summary>
internal sealed record Table(IReadOnlyList<ColumnName> Names, Func<int, IEnumerable<Cell>> Column)
{
    public IReadOnlyList<string> Notices { get; init; } = [];

    public static RefusalException NoPoints(string place) =>
        Malformed(place, "no points found; expected rows of two numbers, q and R");

    /// <summary>Stops at the limit, before any number is parsed.</summary>
    public static List<T> UpToLimit<T>(IEnumerable<T> items, Func<T, string> place)
    {
        var taken = items.Take(Limits.CurvePoints + 1).ToList();
        return taken.Count <= Limits.CurvePoints
            ? taken
            : throw Unfinished(place(taken[^1]), $"past the limit of {Limits.CurvePoints} curve points");
    }

    public List<Cell> Cells(int column) => UpToLimit(Column(column), cell => cell.Place());
}
