namespace Erm.CurveInput;

/// <summary>How rows of text divide into columns.</summary>
/// <param name="Width">The number of columns. With more than two, empty cells keep their position.</param>
internal sealed record TableLayout(char Separator, int Width)
{
    /// <param name="data">The rows from the first that holds numbers.</param>
    /// <param name="above">The titles, comments and headers above it.</param>
    public static Table Read(List<TextRow> data, char separator, List<TextRow> above)
    {
        List<string> Filled(TextRow row) => Cells.Filled(Cells.Split(row.Text, separator));
        var (first, width) = (data[0], Filled(data[0]).Count);
        var header = Header.Find(above, separator, width)
            ?? (data.Count == 2 ? Header.Find(above, separator, 2) : null);
        var isNamed = header?.Exists(name => name.IsKnown) ?? false;
        List<string> notices = [];
        if (!isNamed && data.Count > 2 && Counts(Filled(first)))
        {
            var next = Filled(data[1]);
            var isHeader = width > 2 || next.Count > 2 || (Filled(first)[0] == "0" && IsAnEnd(next));
            if (isHeader)
            {
                notices.Add(first.TakenAs("a header, not as a point"));
                header = Filled(first).ConvertAll(cell => ColumnName.Of(cell, first.Place));
                (data, width) = (data[1..], next.Count);
            }
            else if (data.Skip(1).SelectMany(Filled).All(cell => cell.Contains('.')))
            {
                notices.Add(first.TakenAs("a point, not as a header"));
            }
        }

        var table = Arrange(data, separator, header, width);
        return table with { Notices = [.. notices, .. table.Notices] };
    }

    /// <summary>Whether the cells are 0, 1, 2, … or 1, 2, 3, …, as programs number rows and columns.</summary>
    public static bool Counts(IReadOnlyList<string> cells) => cells is ["0" or "1", _, ..] && cells.Index().All(cell =>
        cell.Item == $"{cell.Index + (cells[0] == "0" ? 0 : 1)}");

    // After a point at q = 0 no curve has another there, nor one at q = 1 with more to follow.
    private static bool IsAnEnd(List<string> row) => row is [var q, _] && IsNumber(q)
        && WrittenNumber.Parse(new Cell(q, () => q)).Value is var value
        && (value <= EndNoise.InQuantiles || value >= 1 - EndNoise.InQuantiles);

    private static Table Arrange(List<TextRow> data, char separator, List<ColumnName>? header, int width)
    {
        var place = data[0].Place;
        var rows = data.Select(row => Cells.Filled(Cells.Split(row.Text, separator)));
        var isEven = width > 2 && rows.All(cells => cells.Count == width);
        var labels = isEven ? rows.Select(cells => cells[0]).ToList() : [];
        List<ColumnName> unnamed = [ColumnName.None(place), ColumnName.None(place)];

        // Two long rows are q and R. A header that has a name for each of their cells only numbers the points.
        var numbersPoints = header?.TrueForAll(name => name.Meaning is Meaning.Placeholder or Meaning.Index) ?? false;
        var isLabelled = isEven && header?.Count(name => name.Text.Length > 0) == width - 1
            && (numbersPoints || header[0].Text.Length == 0 || AreLabels(labels));
        var skipped = isLabelled ? 1 : 0;
        if (isEven && data.Count == 2 && width - skipped > 2 && (header is null or [_, _] || numbersPoints))
        {
            return new(
                header is [_, _] ? header : unnamed,
                row => rows.ElementAt(row).Skip(skipped).Select(cell => new Cell(cell, data[row].Place)));
        }

        if (header is null && data.Count <= 2 && width > 3)
        {
            throw data[^1].Malformed(
                $"this may be a curve on its side, with {width} points; that needs a row of q and a row of R, of the "
                + "same length and with a number in every cell");
        }

        // R writes no name above the labels of the rows.
        var index = ColumnName.Of("", place);
        if (isLabelled && header![0].Text.Length > 0)
        {
            return new TableLayout(separator, width).Read(data, [index, .. header]);
        }

        if (header is null && width == 3 && labels.Count > 2 && Counts(labels))
        {
            return new TableLayout(separator, 3).Read(data, [index, .. unnamed]) with
            {
                Notices = [$"{place()}: the first column is taken as the numbers of the rows"],
            };
        }

        // Tabs and spaces mix in columns that were lined up by eye.
        var names = header is null ? unnamed
            : width <= 2 && header.FindAll(name => name.Text.Length > 0) is [_, _] filled ? filled
            : header;
        var isByEye = separator == '\t' && names.Count == 2 && !data.Exists(row => row.Text.ContainsAny('/', '%'));
        return new TableLayout(isByEye ? Cells.Spaces : separator, names.Count).Read(data, names);
    }

    // Cut at its decimal commas, a curve would have only 0 and 1 in front.
    private static bool AreLabels(List<string> cells) =>
        cells.Distinct().Count() == cells.Count && cells.Exists(cell => cell is not ("0" or "1"))
        && cells.TrueForAll(cell => cell.All(char.IsAsciiDigit) || !IsNumber(cell));

    private Table Read(List<TextRow> data, List<ColumnName> names)
    {
        var rows = data.ConvertAll(Split);
        if (Separator == Cells.Spaces)
        {
            Cells.RequireUncut(rows, row => data[row].Place());
        }

        return new(names, column => data.Zip(
            rows, (row, cells) => column < cells.Count ? new Cell(cells[column], row.Place) : throw TooShort(row)));
    }

    private List<string> Split(TextRow row)
    {
        var cells = Cells.Split(row.Text, Separator);
        cells = Width == 2 ? Cells.Filled(cells) : cells;
        if (cells.Count > Width)
        {
            throw row.Malformed(
                $"ambiguous: {row.Quoted} has {cells.Count} cells, not {Width}; name every column in a "
                + "header with q and R, and separate numbers that have decimal commas by semicolons");
        }

        // Between spaces an empty cell cannot be seen, and would shift the rest.
        return cells.Count < Width && (Separator == Cells.Spaces || Width == 2) ? throw TooShort(row) : cells;
    }

    private RefusalException TooShort(TextRow row)
    {
        var between = Separator switch { Cells.Spaces => "spaces", '\t' => "tabs", _ => $"\"{Separator}\"" };
        return row.Malformed($"expected {Width} columns separated by {between}, found {row.Quoted}");
    }
}
