using Erm.Certificates;

namespace Erm.CurveInput;

/// <summary>Where q and R stand in every row of a table.</summary>
/// <param name="Width">The number of columns. With more than two, empty cells keep their position.</param>
internal sealed record TableLayout(char Separator, int Width, int Q, int R)
{
    /// <param name="first">The first row of data.</param>
    /// <param name="above">The titles, comments and headers above it.</param>
    public static TableLayout Of(TextRow first, char separator, List<TextRow> above)
    {
        var width = Cells.Filled(Cells.Split(first.Text, separator)).Count;
        foreach (var header in Enumerable.Reverse(above))
        {
            var names = Cells.Split(header.Text, separator);
            if (ColumnNames.NamesPricesOnly(names))
            {
                throw RefusalException.Malformed(
                    header.Place(), "the header names prices; give the revenue R = price × (1 − q) instead");
            }

            // A title such as "R against q" is no header.
            if (ColumnNames.NamesBoth(names) && (separator != Cells.Spaces || names.Count == width))
            {
                names = width <= 2 && Cells.Filled(names).Count == 2 ? Cells.Filled(names) : names;
                var (q, r) = ColumnNames.Find(names, header.Place);
                return new TableLayout(separator, names.Count, q, r);
            }
        }

        // Tabs and spaces mix in columns that were lined up by eye.
        return new TableLayout(separator == '\t' ? Cells.Spaces : separator, 2, 0, 1);
    }

    public WrittenRow Read(TextRow row)
    {
        var cells = Cells.Split(row.Text, Separator);
        cells = Width == 2 ? Cells.Filled(cells) : cells;
        if (cells.Count > Width)
        {
            throw RefusalException.Malformed(
                row.Place(),
                $"ambiguous: {Printable.Quote(row.Text)} has {cells.Count} cells, not {Width}; name every column in a "
                + "header with q and R, and separate numbers that have decimal commas by semicolons");
        }

        // Between spaces an empty cell cannot be seen, and would shift the rest.
        if (cells.Count <= Math.Max(Q, R) || (Separator == Cells.Spaces && cells.Count < Width))
        {
            var between = Separator switch { Cells.Spaces => "spaces", '\t' => "tabs", _ => $"\"{Separator}\"" };
            throw RefusalException.Malformed(
                row.Place(), $"expected {Width} columns separated by {between}, found {Printable.Quote(row.Text)}");
        }

        return new WrittenRow(cells[Q], cells[R], row.Place);
    }
}
