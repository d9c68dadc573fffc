namespace Erm.CurveInput;

/// <summary>
/// Curves as rows of text. Titles may stand above the data; once it has begun, every row must be data.
/// </summary>
internal static class TextTable
{
    public const int MostRowsAboveData = 1_000;

    public static Table Read(SourceText source)
    {
        var rows = TextRow.All(source);
        return NamedRows.Read(rows) ?? InRows(rows, source.Name);
    }

    private static Table InRows(IEnumerable<TextRow> rows, string file)
    {
        List<TextRow> above = [];
        List<string> notices = [];
        (char Separator, int Width)? header = null;
        Cell? unread = null;
        foreach (var row in rows)
        {
            var separator = Cells.GuessSeparator(row.Text, header?.Separator);
            var cells = Cells.Filled(Cells.Split(row.Text, separator));
            var numbers = row.IsComment ? 0 : cells.Count(IsNumber);

            // Below a header, one number is enough: the row may have labels, or be damaged.
            var fitsHeader = header?.Separator == separator && (separator != Cells.Spaces
                || header?.Width == cells.Count || (header?.Width == numbers && numbers == cells.Count - 1));
            if ((numbers >= 2 && numbers == cells.Count) || (numbers >= 1 && fitsHeader))
            {
                var data = Table.UpToLimit(
                    rows.Skip(above.Count).Where(below => !below.IsComment), below => below.Place());
                var table = TableLayout.Read(data, separator, above);
                return table with { Notices = [.. notices, .. table.Notices] };
            }

            if (numbers > 0 && cells.Count <= 2)
            {
                notices.Add(row.TakenAs("a title, not as a point"));
            }

            if (!row.IsComment && cells.Count > 1 && cells[0].Any(char.IsNumber))
            {
                unread ??= new Cell(cells.First(cell => !IsNumber(cell)), row.Place);
            }

            header = !row.IsComment && IsHeader(cells, row) ? (separator, cells.Count) : header;
            above.Add(row);
            if (above.Count > MostRowsAboveData)
            {
                throw Unfinished(
                    row.Place(), $"past the limit of {MostRowsAboveData} rows above the first row of two numbers");
            }
        }

        throw unread?.Malformed($"{unread.Quoted} is not a decimal or a fraction p/q") ?? Table.NoPoints(file);
    }

    /// <summary>Whether the cells name two columns so plainly that they are no title.</summary>
    public static bool IsHeader(List<string> cells, TextRow row)
    {
        var names = cells.ConvertAll(cell => ColumnName.Of(cell, row.Place));
        return names.Exists(name => name.Meaning == Meaning.Quantile)
            && names.FindAll(name => name.IsClear || !name.Text.Contains(' ')) is var plain
            && (Header.NamesTwo(plain) || (cells.Count == 2 && cells.TrueForAll(cell => cell.All(char.IsLetter))));
    }
}
