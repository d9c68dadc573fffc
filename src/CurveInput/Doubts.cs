namespace Erm.CurveInput;

/// <summary>
/// Says so where names leave the meaning of a column open. If the numbers fit another meaning too, the file is refused.
/// </summary>
internal static partial class Doubts
{
    /// <param name="fell">Whether the file has its quantiles in falling order.</param>
    public static IEnumerable<string> OfNames(ColumnName q, ColumnName r, bool fell, bool mightBePrices)
    {
        // Two unknown words are most likely a title.
        var isTitle = (q.Meaning, r.Meaning) is (Meaning.Unknown, Meaning.Unknown);
        string Notice(ColumnName name, string role, bool fitsAnother, string other) => fitsAnother && !isTitle
            ? throw name.Malformed($"ambiguous: the name {name.Quoted} is not understood, and its numbers {other}")
            : name.TakenAs($"{role} to confirm");
        if (!q.IsClear || (q.IsKnown && q.Meaning != Meaning.Quantile))
        {
            yield return Notice(
                q, "q, the share of buyers who refuse; name it q", fell && q.Meaning != Meaning.Quantile,
                "fall, as the probability of a sale does; if they are the share of buyers who refuse, name them q");
        }

        if (r.Meaning != Meaning.Price && (!r.IsClear || (r.IsKnown && r.Meaning != Meaning.Revenue)))
        {
            var namesPrices = Vocabulary.Words(r.Text).Any(word => Vocabulary.Of(word.Value) == Meaning.Price);
            yield return Notice(
                r, "the revenue R; name it R", mightBePrices && (r.Meaning != Meaning.Revenue || namesPrices),
                "could be revenues or prices; name them R or price");
        }
    }

    /// <summary>Titles, comments, axis labels and metadata may also say what the numbers are.</summary>
    public static IEnumerable<string> OfRemarks(
        SourceText source, Table table, ColumnName q, ColumnName r, bool mightBePrices)
    {
        Cell At(Capture word) => new(word.Value, () => source.Line(word.Index));
        var own = Vocabulary.Words($"{q.Text} {r.Text}").Select(word => word.Value).ToHashSet();
        var first = Vocabulary.Words(source.Text).Where(word => word.Length > 2 && !own.Contains(word.Value))
            .Select(word => (Meaning: Vocabulary.Of(word.Value), Word: At(word)))
            .Concat(table.Names.Where(name => name.Meaning is Meaning.Sale or Meaning.Other)
                .Select(name => (name.Meaning, Word: (Cell)name)))
            .DistinctBy(found => found.Meaning)
            .ToList();
        Cell? Mention(Meaning meaning) => first.Find(found => found.Meaning == meaning).Word;
        static bool IsFirm(ColumnName name) => name.IsKnown && !name.IsAxis;
        var label = !IsFirm(r) && PriceLabel().Match(source.Text).Groups["word"] is { Success: true } named
            ? At(named)
            : null;
        if (label is not null && mightBePrices && Mention(Meaning.Revenue) is null)
        {
            throw label.Malformed(
                $"ambiguous: the file speaks of {label.Quoted}, and its numbers could be revenues or "
                + "prices; name the columns q and R, or q and price");
        }

        var price = IsFirm(r) ? null
            : Mention(Meaning.Price) ?? label ?? (mightBePrices ? Mention(Meaning.Value) : null);
        var sale = IsFirm(q) && table.Names.Any(name => name.Meaning == Meaning.Sale) ? null : Mention(Meaning.Sale);
        var other = IsFirm(q) && IsFirm(r) ? null : Mention(Meaning.Other);
        return new[] { price, sale, other }.OfType<Cell>().Select(word =>
            $"{word.Place()}: the file speaks of {word.Quoted}, but its numbers are taken as q, the "
            + $"share of buyers who refuse, and {(r.Meaning == Meaning.Price ? "the price" : "the revenue R")}");
    }

    // Prices as the name of a column, and not in passing: "q, p", "p =" or "price against quantile".
    [GeneratedRegex(
        """
        (?mx)\b([qF]|[Qq]uantiles?)[,;\ \t"'=y]{1,6}(?<word>[pv]|[Pp]rices?)\b(?![(*]) | ^(?<word>[pv]|prices?)\ =$
        | \b(?<word>[Pp]rices?)\ (at|by|per|vs|versus|against|as)\b.{0,30}\b(q|[Qq]uantiles?)\b
        """)]
    private static partial Regex PriceLabel();
}
