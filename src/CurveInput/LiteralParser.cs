namespace Erm.CurveInput;

/// <summary>
/// Reads bracketed values, and assignments of them. One grammar serves JSON, Python, R, MATLAB and Mathematica, since
/// they differ only in their brackets and separators. Nothing is evaluated.
/// </summary>
internal sealed partial class LiteralParser(SourceText source)
{
    private const int MostValues = 20 * Limits.CurvePoints;
    private const string Blanks = $"""
        \s+ | ```\w* | ({CommentSlashes}|[\#%])(?<comment>.*) | \(\*(?<comment>(?s:.*?))(\*\)|\z)
        | /\*(?<comment>(?s:.*?))\*/ | (In|Out)\[[0-9]+\](//\w+)?:?=
        """;

    private readonly string text = source.Text;
    private readonly Dictionary<string, Literal> variables = [];
    private readonly HashSet<string> usedVariables = [];
    private int references;
    private int at;
    private int values;
    private bool hasSeenNumber;

    /// <summary>The comments above the first number.</summary>
    public List<TextRow> Comments { get; } = [];

    public static bool Recognises(string text) => Opening().IsMatch(text);

    /// <summary>The only value in the file, or else the list of them.</summary>
    public Literal Document()
    {
        List<Literal> statements = [];
        HashSet<string> assigned = [];
        for (SkipBlanks(); at < text.Length; SkipBlanks())
        {
            var earlierReferences = references;
            var statement = Item(() => "", null, 0);
            if (statement is { Key: null, IsList: false })
            {
                throw statement.Malformed($"trailing content: {Quote(statement.Text!)} is in no list");
            }

            if (statement.Key is { } name && !assigned.Add(name))
            {
                throw statement.Malformed($"ambiguous: {Quote(name)} is given twice; keep one");
            }

            // A value that is built from variables cannot be built on, which keeps the nesting within its limit.
            if (statement.Key is not null && references == earlierReferences)
            {
                variables.Add(statement.Key, statement);
            }

            statements.Add(statement);
            SkipBlanks();
            _ = Take(";") || Take(",");
        }

        statements.RemoveAll(statement => statement.Key is { } name && usedVariables.Contains(name));
        return statements switch
        {
            [] => throw Table.NoPoints(source.Name),
            [{ Key: null } only] => only,
            _ => Uniform(Literal.List(statements)),
        };
    }

    /// <summary>Refuses a list that has keys on only some of its items, or a key twice.</summary>
    public static Literal Uniform(Literal list)
    {
        HashSet<string> keys = [];
        return list.Items.FirstOrDefault(item => item.Key is null ? list.HasKeys : !list.HasKeys || !keys.Add(item.Key))
            is { } odd
            ? throw odd.Malformed(odd.Key is not null && list.HasKeys
                ? $"duplicate key {Quote(odd.Key)}"
                : "ambiguous: only some of these values have names; name all of them")
            : list;
    }

    private Literal Item(Func<string> parent, int? index, int depth)
    {
        var value = Value(index is null ? parent : () => $"{parent()}[{index}]", depth);
        var end = at;
        if (!value.IsList && KeyMark().Match(text, at) is { Success: true } mark
            && (mark.Groups["sign"].Success || (depth == 0 && char.IsLetter(value.Text!.FirstOrDefault()))))
        {
            at += mark.Length;
            SkipBlanks();
            var key = value.Text!;
            return Value(() => (parent() is [_, ..] path ? path + "." : "") + Printable.Escape(key), depth) with
            {
                Key = key,
            };
        }

        if (value.Text is { } name && text[end - 1] is not ('"' or '\'') && variables.TryGetValue(name, out var known))
        {
            usedVariables.Add(name);
            references++;
            return Transposed(known);
        }

        return value;
    }

    private Literal Value(Func<string> path, int depth)
    {
        var start = at;
        string Place() => source.Place(start) + (path() is [_, ..] inside ? $" ({inside})" : "");
        if (++values > MostValues)
        {
            throw Unfinished(Place(), $"past the limit of {MostValues} values");
        }

        if (Open() is { } close)
        {
            return Transposed(Uniform(List(Place, path, close, depth + 1)));
        }

        if (Quoted().Match(text, at) is { Success: true } quoted)
        {
            at += quoted.Length;
            return new(Place, Escape().Replace(quoted.Value[1..^1], Unescaped).Trim(), []);
        }

        var word = Word().Match(text, at).Value;
        if (word is "" or "..." or "…")
        {
            throw Malformed(Place(), word.Length > 0
                ? "\"...\" stands for numbers that were left out; export all of them, as numpy.savetxt does"
                : at == text.Length ? "the file ends early; is it truncated?"
                : $"expected a number or a list, found {Quote(text[at..(at + 1)])}; formulas are not read");
        }

        at += word.Length;
        hasSeenNumber |= char.IsAsciiDigit(word[0]);
        return char.IsLetter(word[0]) && at < text.Length && text[at] is '(' or '['
            ? Transposed(LiteralCalls.Apply(word, List(Place, path, Open()!, depth + 1)))
            : new Literal(Place, word.Replace("\\\n", ""), []);
    }

    private Literal List(Func<string> place, Func<string> path, string close, int depth)
    {
        if (depth > Limits.JsonNesting)
        {
            throw Unfinished(place(), $"nesting is past the limit of {Limits.JsonNesting}");
        }

        List<Literal> items = [];
        var (hasRows, startsLine) = (false, false);
        for (SkipBlanks(); !Take(close);)
        {
            items.Add(Item(path, items.Count, depth) with { StartsLine = startsLine });
            startsLine = SkipBlanks();
            startsLine |= Take(",") && SkipBlanks();

            // MATLAB continues a line with dots. So does numpy leave numbers out, after the third.
            if (!startsLine && items.Count != 3 && Take("...\n"))
            {
                SkipBlanks();
            }

            if (close != ")" && Take(";"))
            {
                (hasRows, startsLine) = (true, true);
                SkipBlanks();
            }
        }

        var list = new Literal(place, null, items);
        return !hasRows ? list
            : items.Skip(1).All(item => item.StartsLine) ? list with { IsTurned = list.IsFlat }
            : LiteralTable.ByLines(Uniform(list));
    }

    private Literal Transposed(Literal value) =>
        Take("'") || Take(".'") || Take(".T") ? value with { IsTurned = !value.IsTurned } : value;

    private string? Open() => Take("[") ? "]" : Take("{") ? "}" : Take("(") ? ")" : Take("<|") ? "|>" : null;

    private bool Take(string token)
    {
        var found = text.AsSpan(at).StartsWith(token);
        at += found ? token.Length : 0;
        return found;
    }

    /// <returns>Whether a line ended.</returns>
    private bool SkipBlanks()
    {
        var start = at;
        while (at < text.Length && !char.IsAsciiDigit(text[at]) && Blank().Match(text, at) is { Success: true } blank)
        {
            if (blank.Groups["comment"] is { Success: true, Length: < TextRow.LongestRow } comment && !hasSeenNumber
                && Comments.Count < TextTable.MostRowsAboveData)
            {
                Comments.Add(new TextRow(() => source.Line(comment.Index), comment.Value.Trim(), IsComment: true));
            }

            at += blank.Length;
        }

        return text.AsSpan(start..at).Contains('\n');
    }

    private static string Unescaped(Match escape) => escape.Value[1] switch
    {
        'u' when escape.Length == 6 => $"{(char)Convert.ToUInt16(escape.Value[2..], 16)}",
        'n' or 'r' or 't' => " ",
        _ => escape.Value[1..],
    };

    // Comments and settings such as "n = 4;", perhaps a name, and a bracket. "(0, 0) (1, 1)" is a row of text.
    [GeneratedRegex(
        $$"""
        (?x)\A(?>({{Blanks}} | \p{L}\w*\ *=\ *[-\w.]+;)*)
        ( (\p{L}[\w.]*\ *(=|<-|:=?)?\s*)? (\[(?!,)|\{|<\|)
        | (\p{L}[\w.]*\ *(=|<-|:=?)\s*)? \p{L}[\w.]*[(\[] | \p{L}[\w.]*\ *=\s*\( | \(\s*[\[(\p{L}] )
        """)]
    private static partial Regex Opening();

    [GeneratedRegex($@"(?x)\G({Blanks})")]
    private static partial Regex Blank();

    // print("q", q) puts only a space between a name and its list.
    [GeneratedRegex(@"\G((?>\s*)(?<sign>->|→|<-|:=|=>|[:=])|\ +(?=\[))")]
    private static partial Regex KeyMark();

    [GeneratedRegex("""\G("(?>[^"\\\n]+|\\.)*"|'(?>[^'\\\n]+|\\.)*')""")]
    private static partial Regex Quoted();

    [GeneratedRegex(@"\\(u[0-9a-fA-F]{4}|.)")]
    private static partial Regex Escape();

    [GeneratedRegex("""\G(?>[^-\s,;:=\[\]{}()<>|→"'\\/]+|-(?!>)|\\\n|\ ?/\ ?(?=[0-9])|/(?![/*])"""
        + $@"|\ *(?!{CommentSlashes})//\ *|(?<=[0-9])\p{{Zs}}%(?=[]),;\n]))+")]
    private static partial Regex Word();
}
