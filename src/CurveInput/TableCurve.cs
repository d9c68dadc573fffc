using Erm.Certificates;

namespace Erm.CurveInput;

/// <summary>
/// Curves as rows of text. Titles may stand above the data; once it has begun, every row must be data.
/// </summary>
internal static class TableCurve
{
    private const int MostRowsAboveData = 1_000;

    public static CurveFile Read(string name, string text)
    {
        var rows = TextRow.All(name, text);
        List<TextRow> above = [];
        List<string> notices = [];
        (char Separator, int Width)? header = null;
        foreach (var row in rows)
        {
            var separator = Cells.GuessSeparator(row.Text, header?.Separator);
            var cells = Cells.Filled(Cells.Split(row.Text, separator));
            var numbers = row.IsComment ? 0 : cells.Count(WrittenNumber.Resembles);

            // Below a header, one number is enough: the row may have labels, or be damaged.
            var fitsHeader = header?.Separator == separator
                && (separator != Cells.Spaces || header?.Width == cells.Count);
            if ((numbers >= 2 && numbers == cells.Count) || (numbers >= 1 && fitsHeader))
            {
                var layout = TableLayout.Of(row, separator, above);
                var data = rows.Skip(above.Count).Where(below => !below.IsComment).Select(layout.Read);
                return CurveFile.Of(name, WrittenRow.UpToLimit(data), notices);
            }

            if (numbers > 0 && cells.Count <= 2)
            {
                notices.Add($"{row.Place()}: {Printable.Quote(row.Text)} is taken as a title, not as a point");
            }

            header = ColumnNames.NamesBoth(cells) && !row.IsComment ? (separator, cells.Count) : header;
            above.Add(row);
            if (above.Count > MostRowsAboveData)
            {
                throw RefusalException.Unfinished(
                    row.Place(), $"past the limit of {MostRowsAboveData} rows above the first row of two numbers");
            }
        }

        return CurveFile.Of(name, [], []);
    }
}
