namespace Erm.CurveInput;

/// <summary>
/// Tables on their side: a name, and then its numbers, in the same row or in the rows below, as MATLAB displays them.
/// </summary>
internal static partial class NamedRows
{
    /// <returns>Null if the text has another form.</returns>
    public static Table? Read(IEnumerable<TextRow> rows)
    {
        List<(ColumnName Name, List<Cell> Cells)> series = [];
        ColumnName? pending = null;
        var (titles, isOpen) = (0, false);
        foreach (var row in rows.Where(row => !ColumnRange().IsMatch(row.Text)))
        {
            if (NameAlone().Match(row.Text) is { Success: true } alone)
            {
                pending = ColumnName.Of(alone.Groups["name"].Value, row.Place);
                continue;
            }

            if (row.IsComment)
            {
                continue;
            }

            var (label, cells) = Split(row);
            var numbers = cells.Count(IsNumber);
            var isData = numbers > 0 && (numbers == cells.Count || series.Count > 0 || label is { IsKnown: true });
            var numbersPoints = TableLayout.Counts(cells) && (label ?? pending) is not { IsKnown: true };
            if (series.Count == 0 && (!isData || (label is not null && numbers < 2) || numbersPoints))
            {
                if (++titles > TextTable.MostRowsAboveData || TextTable.IsHeader([label?.Text ?? "", .. cells], row))
                {
                    return null;
                }

                continue;
            }

            if (isData && (label ?? pending) is { } name)
            {
                series.Add((name, []));
                (pending, isOpen) = (null, label is null && (name.IsKnown || series[0].Name.IsKnown));
            }
            else if (!isData || !isOpen || series[^1].Cells.Count > Limits.CurvePoints)
            {
                return null;
            }

            series[^1].Cells.AddRange(cells.Select(cell => new Cell(cell, row.Place)));
            if (series.Count > Limits.JsonKeys)
            {
                return null;
            }
        }

        var names = series.ConvertAll(one => one.Name);
        return Header.NamesTwo(names) || series is [{ Cells.Count: > 2 }, { Cells.Count: > 2 }]
            ? new Table(names, column => series[column].Cells)
            : null;
    }

    private static (ColumnName? Label, List<string> Cells) Split(TextRow row)
    {
        var labelled = Labelled().Match(row.Text);
        var text = VectorPosition().Replace(row.Text[labelled.Length..], "");
        var separator = Cells.GuessSeparator(text, null);
        var cells = Cells.Split(text, separator).SkipWhile(cell => cell.Length == 0).ToList();

        // Between spaces, a label may have several words.
        var words = labelled.Success ? 0 : cells.TakeWhile(cell => !IsNumber(cell)).Count();
        words = separator == Cells.Spaces && words < cells.Count ? words : Math.Min(words, 1);
        var label = labelled.Success ? labelled.Groups["name"].Value : string.Join(' ', cells[..words]);
        return (label.Length == 0 ? null : ColumnName.Of(label, row.Place), cells[words..]);
    }

    // "q", "q =", "sale probability:", R's "$q" or Octave's "name: q".
    [GeneratedRegex(@"\A(?>\s*)(name:\ |\$)?((?<name>\p{L}[\w()]*)|(?<name>\p{L}[\w() ]{0,60}?)\ ?[=:])(?>\s*)\z")]
    private static partial Regex NameAlone();

    [GeneratedRegex(@"\A(?>\s*)(?<name>\p{L}[\w() ]{0,60}?)\ ?[=:]")]
    private static partial Regex Labelled();

    [GeneratedRegex(@"\A(?>\s*)\[[0-9]+\]")]
    private static partial Regex VectorPosition();

    [GeneratedRegex(@"\A(?>\s*)Columns? [0-9]+( (through|and) [0-9]+)?:?(?>\s*)\z")]
    private static partial Regex ColumnRange();
}
