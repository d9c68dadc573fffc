using System.Buffers;

namespace Erm.CurveInput;

/// <summary>A header, key, label or variable, and what it means.</summary>
/// <param name="IsClear">Whether every word of it is understood.</param>
internal sealed partial record ColumnName(string Text, Func<string> Place, Meaning Meaning, bool IsClear)
    : Cell(Text, Place)
{
    private static readonly SearchValues<char> Operators = SearchValues.Create("/*^×·²");

    public bool IsKnown => Meaning is not (Meaning.Unknown or Meaning.Placeholder or Meaning.Index);

    /// <summary>x and y say which axis a column is drawn on, and not what it holds.</summary>
    public bool IsAxis => Meaning is Meaning.Quantile or Meaning.Revenue && Axis().IsMatch(Text);

    public static ColumnName None(Func<string> place) => new("", place, Meaning.Placeholder, true);

    public static ColumnName Of(Cell cell) => Of(cell.Text, cell.Place);

    public static ColumnName Of(string text, Func<string> place)
    {
        var (meaning, isClear) = Placeholder().IsMatch(text) || IsNumber(text)
            ? (Meaning.Placeholder, true)
            : Index().IsMatch(text) ? (Meaning.Index, text is "" or "index")
            : Interpret(TexCommand().Replace(text, " ").Trim());
        return new(text, place, meaning, isClear && meaning != Meaning.Unknown);
    }

    /// <summary>A name is a head, and perhaps a note: a unit, an argument or a definition.</summary>
    private static (Meaning, bool IsClear) Interpret(string text)
    {
        var cut = text.IndexOfAny(['(', '[', '=']) is > 0 and var at ? at : text.Length;
        var (head, note) = (text[..cut], text[cut..]);
        if (PriceFormula().IsMatch(text))
        {
            return (Meaning.Price, true);
        }

        if (head.Trim() is "x" or "y" && note is ['=', .. var definition] && !definition.Contains('='))
        {
            return Interpret(definition.Trim());
        }

        var meaning = OfHead(head);
        var noted = Words(note).Where(word => word.Length > 1).Select(Vocabulary.Of).ToList();
        var isComplement = Complement().IsMatch(note);
        var isChance = meaning is Meaning.Quantile or Meaning.Unknown || head.Trim() is "p" or "P";
        meaning = meaning switch
        {
            _ when noted.Contains(Meaning.Other) => Meaning.Other,

            // p(1 − q) is a product.
            Meaning.Price or Meaning.Value when isComplement => Meaning.Unknown,
            Meaning.Unknown when head.AsSpan().ContainsAny(Operators) => Meaning.Unknown,
            _ when isChance && !Negation().IsMatch(note)
                && (isComplement || noted.Contains(Meaning.Sale) || note.AsSpan().ContainsAny('>', '≥')) =>
                Meaning.Sale,
            _ when isChance && note.AsSpan().ContainsAny('<', '≤') => Meaning.Quantile,
            _ when Axis().IsMatch(head) && !isComplement && !noted.Contains(meaning)
                && noted.Find(word => word is Meaning.Price or Meaning.Value) is not Meaning.Unknown and var price =>
                price,
            _ => meaning,
        };

        bool Fits(string word) => Vocabulary.IsFiller(word) || Vocabulary.Of(word) == meaning || Axis().IsMatch(word)
            || (Vocabulary.Of(word) == Meaning.Value && word.Length > 1);
        return (meaning, Words(head).All(Fits) && Words(note).All(word =>
            word.Length <= 3 || Fits(word) || Vocabulary.Of(word) == Meaning.Quantile || isComplement));
    }

    private static Meaning OfHead(string head)
    {
        var words = Words(head);
        var meanings = words.Where(word => !Axis().IsMatch(word)).Select(Vocabulary.Of).ToList();
        var axis = words.Where(word => Axis().IsMatch(word)).Select(Vocabulary.Of).FirstOrDefault();
        var (quantile, price) = (meanings.Contains(Meaning.Quantile), meanings.Contains(Meaning.Price));
        return head switch
        {
            _ when meanings.Contains(Meaning.Other) || head is [.., '\'' or '′'] => Meaning.Other,
            _ when Complement().Match(head) is { Success: true } complement =>
                complement.Length == head.Trim().Length ? Meaning.Sale : Meaning.Unknown,
            _ when head.AsSpan().ContainsAny(Operators) => Meaning.Unknown,
            _ when meanings.Contains(Meaning.Revenue) => Meaning.Revenue,
            _ when meanings.Contains(Meaning.Sale) && (!price || words.Contains("p") || words.Contains("P")) =>
                Meaning.Sale,
            _ when price => quantile ? Meaning.Unknown : Meaning.Price,
            _ when quantile => meanings[0] == Meaning.Value ? Meaning.Unknown : Meaning.Quantile,
            _ when axis != Meaning.Unknown => axis,
            _ => meanings.Contains(Meaning.Value) ? Meaning.Value : Meaning.Unknown,
        };
    }

    private static List<string> Words(string text) => [.. Vocabulary.Words(text).Select(word => word.Value)];

    [GeneratedRegex(@"(?i)\A((v|x|var|col|column|field)[ _.]?[0-9]+|\[,[0-9]+\])\z")]
    private static partial Regex Placeholder();

    [GeneratedRegex(@"(?i)\A(|index|idx|id|[ikn#]|row|level_0|unnamed: [0-9]+)\z")]
    private static partial Regex Index();

    [GeneratedRegex(@"(?i)\A[xy]s?(?!\p{L})")]
    private static partial Regex Axis();

    [GeneratedRegex(@"\\(text\w*|math\w*|emph|hat|tilde)\b|\$")]
    private static partial Regex TexCommand();

    [GeneratedRegex(@"(?i)\(?(1|one) ?([-−–]|_?minus_?) ?(quantile|cdf|[qfx])\)?|\\(bar|overline)\W*\w\W*")]
    private static partial Regex Complement();

    [GeneratedRegex(
        """
        (?ix)\A( r(\(q\))?\ ?/\ ?\(1\ ?[-−]\ ?q\)
          | (f(\^\W?-1\W?|⁻¹|_?inv) | inv(erse)?[\ _.]?(cdf|f) | quantile[\ _.]?function) (\(\w\))? )\z
        """)]
    private static partial Regex PriceFormula();

    [GeneratedRegex(@"(?i)\b(no|not|refus\w+|reject\w*)\b")]
    private static partial Regex Negation();
}
