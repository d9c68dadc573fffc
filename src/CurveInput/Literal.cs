namespace Erm.CurveInput;

/// <summary>A value as JSON, Python, R, MATLAB or Mathematica writes it: a number, a word, or a list.</summary>
/// <param name="Text">Null for a list.</param>
internal sealed record Literal(Func<string> Place, string? Text, IReadOnlyList<Literal> Items)
{
    /// <summary>Its key in an object or association, or the variable that it is assigned to.</summary>
    public string? Key { get; init; }

    public bool StartsLine { get; init; }

    /// <summary>Whether it is a column vector, or a transposed matrix.</summary>
    public bool IsTurned { get; init; }

    public bool IsList => Text is null;

    public bool IsMissing => Text?.ToLowerInvariant() is "null" or "none" or "nan" or "na" or "inf" or "infinity";

    public bool HasKeys => Items is [{ Key: not null }, ..];

    /// <summary>Whether it is a list with no list in it.</summary>
    public bool IsFlat => IsList && Items.All(item => !item.IsList);

    public Cell Cell => new(Text ?? throw Malformed("expected a number, found a list"), Place);

    public ColumnName KeyName => ColumnName.Of(Key ?? "", Place);

    public static Literal List(IReadOnlyList<Literal> items) => new(items[0].Place, null, items);

    public Literal? Member(params string[] keys) =>
        Items.Where(item => keys.Contains(item.Key, StringComparer.OrdinalIgnoreCase)).ToList() switch
        {
            [] => null,
            [var only] => only,
            _ => throw Malformed("ambiguous: more than one key could hold the curve or its names; keep one"),
        };

    public RefusalException Malformed(string cause) => RefusalException.Malformed(Place(), cause);
}
