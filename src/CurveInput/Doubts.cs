using System.Text.RegularExpressions;
using Erm.Certificates;

namespace Erm.CurveInput;

/// <summary>
/// Says so where names leave the meaning of a column open. If the numbers fit another meaning too, the file is refused.
/// </summary>
internal static partial class Doubts
{
    /// <param name="fell">Whether the file has its quantiles in falling order.</param>
    public static IEnumerable<string> OfQuantiles(ColumnName name, bool fell)
    {
        if (name.IsClear && name.Meaning is Meaning.Quantile or Meaning.Placeholder or Meaning.Index)
        {
            return [];
        }

        return fell && name.Meaning != Meaning.Quantile
            ? throw RefusalException.Malformed(
                name.Place(),
                $"ambiguous: the name {name.Quoted} is not understood, and its numbers fall, as the probability of a "
                + "sale does; if they are the share of buyers who refuse, name them q")
            : [$"{name.Place()}: {name.Quoted} is taken as q, the share of buyers who refuse; name it q to confirm"];
    }

    public static IEnumerable<string> OfRevenues(ColumnName name, List<WrittenPoint> points)
    {
        if (name.IsClear && name.Meaning is Meaning.Revenue or Meaning.Placeholder or Meaning.Index)
        {
            return [];
        }

        var namesPrices = Vocabulary.Words(name.Text).Any(word => Vocabulary.Of(word.Value) == Meaning.Price);
        return (name.Meaning != Meaning.Revenue || namesPrices) && Prices.MightBe(points)
            ? throw RefusalException.Malformed(
                name.Place(),
                $"ambiguous: the name {name.Quoted} is not understood, and its numbers could be revenues or prices; "
                + "name them R or price")
            : [$"{name.Place()}: {name.Quoted} is taken as the revenue R; name it R to confirm"];
    }

    /// <summary>Titles, comments, axis labels and metadata may also say what the numbers are.</summary>
    public static IEnumerable<string> OfRemarks(
        SourceText source, Table table, (ColumnName Q, ColumnName R) used, List<WrittenPoint> points)
    {
        var first = FirstMentions(source, table, used);
        static bool IsFirm(ColumnName name) => name.IsKnown && !name.IsAxis;
        Cell? Mention(Meaning meaning) => first.TryGetValue(meaning, out var word) ? word : null;
        var mightBePrices = Prices.MightBe(points);
        var price = IsFirm(used.R) ? null : Mention(Meaning.Price) ?? (mightBePrices ? Mention(Meaning.Value) : null);
        if (price is { } named && mightBePrices && Mention(Meaning.Revenue) is null)
        {
            throw RefusalException.Malformed(
                named.Place(),
                $"ambiguous: the file speaks of {Printable.Quote(named.Text)}, and its numbers could be revenues or "
                + "prices; name the columns q and R, or q and price");
        }

        var saleHasItsColumn = IsFirm(used.Q) && table.Names.Any(name => name.Meaning == Meaning.Sale);
        var sale = saleHasItsColumn ? null : Mention(Meaning.Sale);
        var other = IsFirm(used.Q) && IsFirm(used.R) ? null : Mention(Meaning.Other);
        return new[] { price, sale, other }.OfType<Cell>().Select(word =>
            $"{word.Place()}: the file speaks of {Printable.Quote(word.Text)}, but its numbers are taken as q, the "
            + $"share of buyers who refuse, and {(used.R.Meaning == Meaning.Price ? "the price" : "the revenue R")}");
    }

    private static Dictionary<Meaning, Cell> FirstMentions(
        SourceText source, Table table, (ColumnName Q, ColumnName R) used)
    {
        Cell At(Capture word) => new(word.Value, () => source.Line(word.Index));
        var own = Vocabulary.Words($"{used.Q.Text} {used.R.Text}").Select(word => word.Value).ToHashSet();
        Dictionary<Meaning, Cell> first = [];
        foreach (var word in Vocabulary.Words(source.Text).Where(word => word.Length > 2 && !own.Contains(word.Value)))
        {
            first.TryAdd(Vocabulary.Of(word.Value), At(word));
        }

        if (PriceLetter().Match(source.Text) is { Success: true } letter)
        {
            first.TryAdd(Meaning.Price, At(letter.Groups["letter"]));
        }

        foreach (var name in table.Names.Where(name => name.Meaning is Meaning.Sale or Meaning.Other))
        {
            first.TryAdd(name.Meaning, new Cell(name.Text, name.Place));
        }

        return first;
    }

    // One letter says little, unless it follows q or stands above the numbers.
    [GeneratedRegex(@"\b[qF][,;\s""'=y]{1,6}(?<letter>[pv])\b(?![(*])|^(?<letter>[pv]) =$", RegexOptions.Multiline)]
    private static partial Regex PriceLetter();
}
