namespace Erm.CurveInput;

/// <summary>Functions that only wrap data, as programs print it. Any other might change it, and is refused.</summary>
internal static class LiteralCalls
{
    public static Literal Apply(string function, Literal arguments)
    {
        var plain = arguments.Items.Where(item => item.Key is null).ToList();
        var named = arguments.Items.Where(item => item.Key is not null).ToList();
        return (function[(function.LastIndexOf('.') + 1)..], plain) switch
        {
            ("c" or "list" or "List" or "Association" or "dict" or "frame" or "tibble" or "rbind", _) =>
                LiteralParser.Uniform(arguments),
            ("cbind", _) => LiteralParser.Uniform(arguments) with { IsTurned = true },
            ("Fraction" or "Rational", [{ Text: { } above }, { Text: { } below }]) =>
                new Literal(arguments.Place, $"{above}/{below}", []),
            ("Transpose" or "transpose" or "t", [var only]) => only with { IsTurned = !only.IsTurned },
            ("structure", [{ HasKeys: true } frame]) => frame,
            ("struct", _) when plain.Count % 2 == 0 && named.Count == 0 && plain.Count > 0 => LiteralParser.Uniform(
                Literal.List([.. plain.Chunk(2).Select(pair => pair[1] with { Key = pair[0].Cell.Text })])),
            ("table" or "array2table", _) => MatlabTable(arguments),
            ("array" or "asarray" or "matrix" or "Matrix" or "tensor" or "DataFrame" or "Dataset" or "N" or "float"
                or "float32" or "float64" or "int64" or "Decimal", [var only])
                when named.TrueForAll(item => item.Key is "dtype" or "columns" or "shape") =>
                Headed(only, named.Find(item => item.IsList && item.Key != "shape")),
            _ => throw arguments.Malformed(
                $"this use of {Quote(function)} is not read; export the numbers themselves, as CSV"),
        };
    }

    private static Literal Headed(Literal data, Literal? names) =>
        names is null ? data : Literal.List([data with { Key = "data" }, names with { Key = "columns" }]);

    /// <summary>table(q, R), or table(a, b, 'VariableNames', {'q', 'R'}).</summary>
    private static Literal MatlabTable(Literal arguments)
    {
        var (columns, names) = arguments.Items.ToList() switch
        {
            [.. var data, { Text: "VariableNames" }, var given] => (data, given),
            [.. var data, { Key: "VariableNames" } given] => (data, given),
            var data => (data, null),
        };
        return columns switch
        {
            [var matrix] => Headed(matrix, names),
            _ when names is null => LiteralParser.Uniform(arguments) with { IsTurned = !arguments.HasKeys },
            _ when names.Items.Count == columns.Count && columns.Count > 0 => LiteralParser.Uniform(
                Literal.List([.. columns.Zip(names.Items, (column, name) => column with { Key = name.Cell.Text })])),
            _ => throw names.Malformed($"{names.Items.Count} names for {columns.Count} columns"),
        };
    }
}
