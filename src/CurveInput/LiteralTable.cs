namespace Erm.CurveInput;

/// <summary>Finds the table in a bracketed value, and the names of its columns.</summary>
/// <param name="comments">The comments above the value, which may hold the names.</param>
internal sealed class LiteralTable(IReadOnlyList<TextRow> comments)
{
    private static readonly string[] KeysOfPoints = ["curve", "points", "data", "rows"];
    private static readonly string[] KeysOfNames =
        ["columns", "cols", "colnames", "column_names", "header", "headers", "names", "fields", "labels", "schema"];

    /// <summary>Cuts a MATLAB matrix into its rows.</summary>
    public static Literal ByLines(Literal list)
    {
        var line = 0;
        var rows = list.Items.GroupBy(item => item.StartsLine ? ++line : line, (_, row) => Literal.List([.. row]))
            .ToList();
        Cells.RequireUncut(
            rows.ConvertAll(row => row.Items.Select(item => item.Text ?? "").ToList()), row => rows[row].Place());
        return list with { Items = rows };
    }

    public Table Of(Literal value) => value switch
    {
        { Items: [] } => throw Table.NoPoints(value.Place()),
        { HasKeys: true } => InObject(value),
        { IsFlat: true } when value.Items.Any(item => item.StartsLine) => InGrid(ByLines(value), null, null),
        { IsFlat: true } => throw value.Malformed("expected pairs, or a list of q and a list of R; found one list"),
        { Items: [{ IsFlat: false, IsList: true } only] } => Of(only),
        _ => InGrid(value, null, null),
    };

    private Table InObject(Literal owner)
    {
        var lists = owner.Items.Where(item => item.IsList).ToList();
        var points = owner.Member(KeysOfPoints) ?? (owner.Member("values") is { IsFlat: false } rows ? rows : null);
        var namesColumns = Header.NamesTwo(lists.Where(list => list.Key != points?.Key).Select(list => list.KeyName));
        if (points is not null)
        {
            return namesColumns
                ? throw owner.Malformed("ambiguous: more than one key could hold the curve; keep one")
                : Beside(owner, points);
        }

        // A pandas Series, or an association from q to R.
        if (lists.Count == 0 && owner.Items.All(item => IsNumber(item.Key!)))
        {
            return Indexed(Keys(owner), ColumnName.None(owner.Place), owner.Items);
        }

        return lists switch
        {
            [] => throw owner.Malformed("expected the keys \"q\" and \"R\" with lists, or a list under \"curve\""),
            [{ IsFlat: true, HasKeys: true } series] => Indexed(Keys(series), series.KeyName, series.Items),
            [var only] => Under(only),
            _ when namesColumns => InSeries(lists, lists.ConvertAll(list => list.KeyName)),
            _ => InGrid(Literal.List(lists), null, Keys(Literal.List(lists))),
        };
    }

    /// <summary>A whole table under one name, as in "prices = [[0, 0], [1, 1]]".</summary>
    private Table Under(Literal named)
    {
        var (table, name) = (Of(named), named.KeyName);
        if (table.Names.Any(column => column.IsKnown && !column.IsAxis) || name.Meaning == Meaning.Revenue)
        {
            return table;
        }

        return name.Meaning is Meaning.Price or Meaning.Sale or Meaning.Other && name.Text.Length > 1
            ? throw named.Malformed(
                $"ambiguous: {name.Quoted} does not say what each column holds; name them q and R, or q and price")
            : table with
            {
                Notices = [.. table.Notices, $"{named.Place()}: the columns of {name.Quoted} are taken as q and R"],
            };
    }

    /// <summary>Rows with their names and labels under other keys, as pandas writes "split" and "table".</summary>
    private Table Beside(Literal owner, Literal points)
    {
        var given = owner.Items.Where(item => item.IsList && KeysOfNames.Contains(item.Key!.ToLowerInvariant()));
        var width = points.Items is [var first, ..] ? first.Items.Count : 0;
        var names = given.Select(Names)
            .Where(found => found.Count == width || Header.NamesTwo(found))
            .MaxBy(found => found.Count(name => name.IsKnown));
        var index = owner.Member("index") is { IsFlat: true, Items.Count: > 0 } labels
            ? labels.Items.Select(label => label.Cell).ToList()
            : null;
        if (index is not null && points.IsFlat)
        {
            var name = owner.Member("name") is { Text: not (null or "null") } own ? own.Cell : new("", owner.Place);
            return Indexed(index, ColumnName.Of(name), points.Items);
        }

        if (names is null && index is null)
        {
            // Names under a key that is not listed, or in strings such as "ylabel": "price".
            var remarks = owner.Items.Where(item => item.Text is { Length: < TextRow.LongestRow })
                .Take(TextTable.MostRowsAboveData)
                .Select(item => new TextRow(item.Place, $"{item.Key}: {item.Text}", IsComment: true));
            names = owner.Items.Where(item => item.Key != points.Key && item is { IsFlat: true, HasKeys: false })
                .Select(Names)
                .Append(Header.Find([.. remarks], null, 2) is [{ IsClear: true }, _] stated ? stated : [])
                .FirstOrDefault(found => found.Count(name => name.IsKnown) >= Math.Max(1, found.Count - 1));
        }

        return points.Items is [] || points.Items[0].HasKeys || points.HasKeys || (names is null && index is null)
            ? Of(points)
            : InGrid(points.IsFlat ? ByLines(points) : points, names, index);
    }

    private static List<ColumnName> Names(Literal list) => list.HasKeys && list.Member("fields") is { } fields
        ? Names(fields)
        : [.. list.Items.Select(item => ColumnName.Of(item switch
        {
            { HasKeys: true } => (item.Member("name") ?? item.Member("label") ?? item.Items[0]).Cell,
            { Items: [var first, ..] } => first.Cell,
            _ => item.Cell,
        }))];

    /// <summary>A list of lists. Names decide which way round it stands; without them, its shape does.</summary>
    private Table InGrid(Literal grid, List<ColumnName>? names, List<Cell>? labels)
    {
        var rows = grid.Items.ToList();
        if (rows.Find(row => !row.IsList) is { } stray)
        {
            throw stray.Malformed($"expected a pair, found {Quote(stray.Text!)}");
        }

        static bool IsWord(Literal item) =>
            item is { Text: { } text, IsMissing: false } && !IsNumber(text) && text.Any(char.IsLetter);
        if (rows[0].HasKeys)
        {
            // A table on its side, as records: the first key holds the names, and the others number the points.
            if (labels is null && rows.Count <= Limits.JsonKeys
                && rows.TrueForAll(row => row.Items is [{ Key: "index", IsList: false }, _, _, _, ..])
                && rows[0].Items.Skip(1).All(item => item.KeyName.Meaning == Meaning.Placeholder))
            {
                labels = rows.ConvertAll(row => row.Items[0].Cell);
                rows = rows.ConvertAll(row => row with { Items = [.. row.Items.Skip(1)] });
            }

            names = Keys(rows[0]).ConvertAll(ColumnName.Of);
        }
        else if (names is null && rows.Count > 1 && rows[0].Items.Count > 1 && rows[0].Items.All(IsWord))
        {
            (names, rows, labels) = (Names(rows[0]), rows[1..], labels?[1..]);
        }
        else if (labels is null && names is null
            && rows.TrueForAll(row => row.Items is [var first, _, ..] && IsWord(first)))
        {
            labels = rows.ConvertAll(row => row.Items[0].Cell);
            rows = rows.ConvertAll(row => row.Items is [_, { IsList: true } inner]
                ? inner
                : row with { Items = [.. row.Items.Skip(1)] });
        }

        if (labels is not null && labels.Count != rows.Count)
        {
            throw grid.Malformed($"{rows.Count} rows for {labels.Count} labels");
        }

        var width = rows[0].Items.Count;
        var rowNames = labels is { Count: <= Limits.JsonKeys } ? labels.ConvertAll(ColumnName.Of) : null;
        var isNamed = names?.Exists(name => name.IsKnown) ?? false;
        if (!isNamed && rowNames is not null
            && (rowNames.Exists(name => name.IsKnown) || (rows.Count == 2 && width > 2)
                || (names is null && rowNames.TrueForAll(name => name.Meaning == Meaning.Unknown))))
        {
            return InSeries(rows, rowNames);
        }

        if (rows.Count == 2 && width == 2 && !isNamed && grid.HasKeys && rows[0].HasKeys)
        {
            throw grid.Malformed("ambiguous: the outer keys may number points or columns; name the columns q and R");
        }

        var isTurned = width == 2 ? grid.IsTurned != rows[0].IsTurned : width > 2;
        if (rows.Count == 2 && isTurned && !rows[0].HasKeys && (names is null or [_, _] || !isNamed))
        {
            return InSeries(rows, names is [_, _] ? names : FromComments(grid, 2));
        }

        names ??= FromComments(grid, width);
        return names is [var only] && labels is not null
            ? Indexed(labels, only, rows.ConvertAll(row => Field(row, names, 0)))
            : new Table(names, column => rows.Select(row => Field(row, names, column).Cell));
    }

    private List<ColumnName> FromComments(Literal grid, int width) =>
        Header.Find(comments, null, width) is { } names && names.Count == width
            ? names
            : [ColumnName.None(grid.Place), ColumnName.None(grid.Place)];

    private static Literal Field(Literal row, List<ColumnName> names, int column)
    {
        var name = names[column];
        if (!row.HasKeys)
        {
            return row.Items.Count == names.Count
                ? row.Items[column]
                : throw row.Malformed(
                    $"expected {(names.Count == 2 ? "a pair" : $"{names.Count} values")}, found {row.Items.Count}; "
                    + "give every row the same columns, and name them if there are more than two");
        }

        return row.Items.FirstOrDefault(item => item.Key == name.Text)
            ?? row.Items.FirstOrDefault(
                item => name.IsKnown && item.KeyName is { IsClear: true } key && key.Meaning == name.Meaning)
            ?? throw row.Malformed($"nothing here is named {name.Quoted}; give every point the same keys");
    }

    /// <summary>A list for each column. Where their items have keys, those pair them, in whatever order.</summary>
    private static Table InSeries(List<Literal> series, List<ColumnName> names)
    {
        var keys = series.Where((list, index) => list.HasKeys && names[index].IsKnown).Concat(series).First().Items;
        IEnumerable<Literal> Items(Literal list)
        {
            if (!list.HasKeys || keys is not [{ Key: not null }, ..] || keys.Count != list.Items.Count)
            {
                // A column vector may be a list of lists of one number.
                return list.Items.Select(item => item.Items is [var only] ? only : item);
            }

            var byKey = list.Items.ToDictionary(item => item.Key!);
            return keys.Select(item => byKey.GetValueOrDefault(item.Key!)
                ?? throw list.Malformed($"nothing here has the key {Quote(item.Key!)}"));
        }

        return new(names, column => Items(series[column]).Select(item => item.Cell));
    }

    /// <summary>One column, whose labels are the quantiles.</summary>
    private static Table Indexed(List<Cell> labels, ColumnName name, IEnumerable<Literal> items) =>
        new([ColumnName.None(name.Place), name], column => column == 0 ? labels : items.Select(item => item.Cell));

    private static List<Cell> Keys(Literal owner) => [.. owner.Items.Select(item => new Cell(item.Key!, item.Place))];
}
