namespace Erm.CurveInput;

/// <summary>Finds the names of the columns among the titles and comments above them.</summary>
internal static partial class Header
{
    private const string Separators = ",;\t|& ";

    /// <summary>The nearest row that names two columns; or one; or else the last row, if it looks like names.</summary>
    /// <param name="above">The rows above the data, in the order of the file.</param>
    /// <param name="separator">That of the data, if it has one.</param>
    /// <param name="width">The number of cells in the first row of data.</param>
    public static List<ColumnName>? Find(IReadOnlyList<TextRow> above, char? separator, int width)
    {
        int Rank(List<ColumnName> names, bool isLikeData, bool isLast)
        {
            var fits = names.Count >= 2 && (names.Count == width || names.Count == width - 1);
            return names switch
            {
                // "Revenue curve, R(q)" and "reserve price" name one thing twice.
                [{ Meaning: Meaning.Revenue or Meaning.Price } one, ..]
                    when names.TrueForAll(name => name.Meaning == one.Meaning) && !(isLikeData && AreClear(names)) => 0,

                // Between commas or tabs, empty cells may make a row shorter or longer than its header.
                _ when NamesTwo(names) && (fits || (isLikeData && AreClear(names))) => 3,
                _ when !fits || IsTitle(names, isLikeData) => 0,
                _ when names.Exists(name => name.IsKnown && (isLast || name.Meaning == Meaning.Quantile)) => 2,
                _ => isLast && names.TrueForAll(name => Wordlike().IsMatch(name.Text)) ? 1 : 0,
            };
        }

        return above.Reverse()
            .SelectMany((row, distance) => Readings(row, separator)
                .Select(reading => (reading.Names, Rank: Rank(reading.Names, reading.IsLikeData, distance == 0))))
            .Concat(OverSeveralRows(above).Select(names => (Names: names, Rank: Rank(names, false, true))))
            .Where(found => found.Rank > 0)
            .OrderByDescending(found => found.Rank)
            .Select(found => found.Names)
            .FirstOrDefault();
    }

    public static bool NamesTwo(IEnumerable<ColumnName> names) => names.Count(name => name.IsKnown) >= 2;

    private static bool AreClear(List<ColumnName> names) =>
        names.Exists(name => name is { Meaning: Meaning.Quantile, IsClear: true })
        || names.Count(name => name.IsKnown && name.IsClear) >= 2;

    private static bool IsTitle(List<ColumnName> names, bool isLikeData) =>
        names.Exists(name => Code().IsMatch(name.Text) || (TitleWord().IsMatch(name.Text)
            && !(isLikeData && names.Exists(one => one.Meaning is Meaning.Quantile or Meaning.Revenue))));

    // In "Sale prices", "virtual values" or "Price list", the first word qualifies the second.
    private static bool IsPhrase(List<ColumnName> names, char? separator) =>
        names is [{ Text.Length: > 2 } first, { Text.Length: > 2 }]
        && !names.Exists(name => name.Meaning == Meaning.Quantile || Chance().IsMatch(name.Text))
        && (first.Meaning == Meaning.Other || OfSales().IsMatch($"{first.Text} {names[1].Text}")
            || (first.IsKnown != names[1].IsKnown && (separator != Cells.Spaces || char.IsUpper(first.Text[0]))));

    /// <summary>A comment need not use the separator of the data: numpy puts "# q,R" above spaced columns.</summary>
    private static IEnumerable<(List<ColumnName> Names, bool IsLikeData)> Readings(TextRow row, char? separator)
    {
        var text = LegendEntry().IsMatch(row.Text) ? "" : Wrapped().Replace(row.Text.TrimStart('#', '%'), "${names}");
        foreach (var tried in (separator is { } own and not Cells.Spaces ? own + Separators : Separators).Distinct())
        {
            var cells = Cells.Split(tried == Cells.Spaces ? Unit().Replace(text, "") : text, tried);
            var names = cells.ConvertAll(cell => ColumnName.Of(cell, row.Place));
            if (cells.Count >= 2 && !(tried == Cells.Spaces && IsPhrase(names, separator)))
            {
                var isLikeData = tried == separator && tried != Cells.Spaces;
                yield return (names, isLikeData);
                if (cells.Contains(""))
                {
                    yield return (names.FindAll(name => name.Text.Length > 0), false);
                }

                // The spaces that are left are inside names.
                if (tried is not ('\t' or Cells.Spaces))
                {
                    yield break;
                }
            }
        }

        if (WideGap().Split(text.Trim()) is { Length: >= 2 } aligned)
        {
            yield return ([.. aligned.Select(cell => ColumnName.Of(cell, row.Place))], false);
        }
    }

    private static IEnumerable<List<ColumnName>> OverSeveralRows(IReadOnlyList<TextRow> above)
    {
        yield return
        [
            .. from row in above
               let entry = LegendEntry().Match(row.Text)
               where entry.Success
               orderby entry.Groups["position"].Value
               select ColumnName.Of(entry.Groups["name"].Value.Trim(), row.Place),
        ];

        // pandas prints the name of the index below those of the columns.
        if (above is [.., { IsComment: false } upper, { IsComment: false } lower] && upper.Text.StartsWith(' ')
            && !lower.Text.StartsWith(' ') && Cells.Split(lower.Text, Cells.Spaces) is [var index])
        {
            yield return
            [
                ColumnName.Of(index, lower.Place),
                .. Cells.Split(upper.Text, Cells.Spaces).Select(cell => ColumnName.Of(cell, upper.Place)),
            ];
        }
    }

    // "column 2: price", or "y = price".
    [GeneratedRegex(
        @"(?i)\A\ *(col(umn)?\.?\ ?(?<position>[0-9])|(?<position>[xy])(label)?)\ *[:=]\ *\{?(?<name>[^,{}]+)\}?,?\z")]
    private static partial Regex LegendEntry();

    // "columns: q, R", "{q, R}" or "[q R]".
    [GeneratedRegex(
        @"(?i)\A\ *((columns?|cols|rows|fields|names|header|format)\ *[:=]\ *)?"
        + @"(\{(?<names>[^{}]*)\}|\[(?<names>[^\[\]]*)\]|\((?<names>[^()]*)\)|(?<names>.*))\ *\z")]
    private static partial Regex Wrapped();

    // The space before a bracket does not end a name.
    [GeneratedRegex(@"(?<=\p{L})\ (?=[(\[][^,])")]
    private static partial Regex Unit();

    [GeneratedRegex("(?i)prob|chance|share|frac|perc|pct|level|rank")]
    private static partial Regex Chance();

    [GeneratedRegex(@"(?i)\Asale(s| (?!rev))")]
    private static partial Regex OfSales();

    [GeneratedRegex(@"\s{2,}")]
    private static partial Regex WideGap();

    [GeneratedRegex(@"\A(?![-+.]?[0-9.,]+\z)[^\\={}]*\z")]
    private static partial Regex Wordlike();

    [GeneratedRegex(@"\A\\(add|begin)|\A(=|\w+ ?= ?[\[{])|:\z")]
    private static partial Regex Code();

    [GeneratedRegex(
        @"(?i)\b(curves?|data|table|example|distribution|points|plot|figure|test|case|vs|versus|against)\b"
        + @"|\b(auction|mechanism|sample|worst)|\A(posted|optimal|monopoly|best)\z")]
    private static partial Regex TitleWord();
}
