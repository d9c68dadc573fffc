using Erm.Certify.Verdicts;

namespace Erm.Solve.Report;

/// <summary>How far a reader may rely on a part of a figure.</summary>
internal enum Standing
{
    Proved,
    Attested,
    Illustration,
    Published,
}

internal sealed record Note(Standing Standing, string Text)
{
    /// <summary>The rule that it describes, if the figure calls that by a short name.</summary>
    public RuleKey? Key { get; init; }

    public static Note Of(Basis basis, string text) =>
        new(basis == Basis.Proved ? Standing.Proved : Standing.Attested, text);
}

/// <summary>A chart with its caption; or, without a drawing, the line that says what it would need.</summary>
/// <param name="Name">The name of its files, and its anchor on the page.</param>
internal sealed record Figure(string Name, string Title, Action<Chart>? Draw, IReadOnlyList<Note> Notes)
{
    public string Needs { get; private init; } = "";

    public static Figure LeftOut(string name, string title, string needs) =>
        new(name, title, null, []) { Needs = needs };
}

internal sealed record Section(string Heading, IReadOnlyList<Figure> Figures);
