namespace Erm.CurveInput;

/// <summary>Chooses by their names the column of quantiles, and the column of revenues or else of prices.</summary>
internal static class ColumnChoice
{
    public static (int Q, int R) Of(Table table)
    {
        var names = table.Names;
        var quantile = Best(names, "q", Meaning.Quantile);
        var height = Best(names, "R", Meaning.Revenue)
            ?? Best(names, "the price", Meaning.Price)
            ?? Best(names, "the price", Meaning.Value);
        var (q, r) = (quantile, height) is ({ } x, { } y) ? (x, y) : ByElimination(names, quantile, height);

        // "Revenue, by quantile" is a title, if the numbers below it stand the other way round.
        var mayBeTitle = names.Count == 2 && q == 1 && !names.All(name => name.IsClear);
        return mayBeTitle && !RunsFromEndToEnd(table.Cells(1)) && RunsFromEndToEnd(table.Cells(0))
            && names[0].Meaning is Meaning.Revenue or Meaning.Price ? (0, 1) : (q, r);
    }

    private static int? Best(IReadOnlyList<ColumnName> names, string role, Meaning meaning)
    {
        var found = names.Index().Where(name => name.Item.Meaning == meaning).ToList();
        found = found.Exists(name => name.Item.IsClear) ? found.FindAll(name => name.Item.IsClear) : found;

        // Beside q, a column F repeats it. Beside x it does not: x is then the buyer's value.
        found = names.Count > 2 && found.Exists(name => name.Item.Text is ['q' or 'Q', ..])
            ? found.FindAll(name => name.Item.IsAxis || name.Item.Text is ['q' or 'Q', ..])
            : found;
        return found switch
        {
            [] => null,
            [var only] => only.Index,
            _ => throw found[1].Item.Malformed(
                $"ambiguous: {found[0].Item.Quoted} and {found[1].Item.Quoted} could each be {role}; rename one"),
        };
    }

    private static (int Q, int R) ByElimination(IReadOnlyList<ColumnName> names, int? q, int? r)
    {
        var left = Enumerable.Range(0, names.Count)
            .Where(i => i != q && i != r && (names.Count <= 2 || names[i].Meaning != Meaning.Index))
            .ToList();
        if (left.Select(i => names[i]).FirstOrDefault(name => name.Meaning is Meaning.Sale or Meaning.Other) is { } odd)
        {
            throw odd.Malformed(
                odd.Meaning == Meaning.Sale
                    ? $"{odd.Quoted} names the probability of a sale; give q, which is 1 minus that, and name it q"
                    : $"{odd.Quoted} names neither q nor R; give the quantile q, and the revenue R or the price");
        }

        return (q, r, left.Exists(i => names[i].IsKnown) ? [] : left) switch
        {
            (null, null, [var first, var second]) => (first, second),
            ({ } quantile, null, [var only]) => (quantile, only),
            (null, { } height, [var only]) => (only, height),
            _ => throw names[0].Malformed(
                $"nothing here is named {(q is null ? "q" : "R")}, among "
                + string.Join(", ", names.Take(8).Select(name => name.Quoted))
                + "; name the quantiles q, and the revenues R"),
        };
    }

    private static bool RunsFromEndToEnd(List<Cell> column) =>
        column is [var first, .., var last] && IsNumber(first.Text) && IsNumber(last.Text)
        && Rational.Abs(WrittenNumber.Parse(first).Value - WrittenNumber.Parse(last).Value) == 1;
}
