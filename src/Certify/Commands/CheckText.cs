using Erm.Certificates;
using Erm.Certify.Verdicts;
using Erm.CommandLine;
using Erm.Output;

namespace Erm.Certify.Commands;

/// <summary>What check prints around its sign-offs, to guide a reader. It decides nothing.</summary>
internal static class CheckText
{
    private const int MostNamed = 8;

    public static IEnumerable<string> Lines(IReadOnlyList<SignOff> signOffs) => signOffs
        .Select(signOff => SignOffText.Lines(signOff, InWords(signOff)))
        .Prepend(signOffs.Count > 1 ? Table(signOffs) : null)
        .SelectMany(block => block?.Prepend("") ?? [])
        .Skip(1);

    public static string NothingShown(Subject asked, IReadOnlyList<Finding> findings) =>
        $"Nothing was shown for {asked.Name}: {WhatTheyAreAbout(asked, findings)}.";

    /// <summary>Null unless a demand is for a bound that no file gives, while files are about something else.</summary>
    public static string? Advice(Demand demand, IReadOnlyList<Finding> findings)
    {
        var own = findings.Where(finding => SignOff.Bounds(finding, demand.Subject)).ToList();
        bool IsLacking(Side side) =>
            (side == Side.Lower ? demand.Lower : demand.Upper) is not null && own.All(finding => finding.Side != side);
        var others = own.Count == 0 ? findings : [.. findings.Where(finding => IsLacking(finding.Side))];
        return Enum.GetValues<Side>().Any(IsLacking) && others.Count > 0
            ? WhatTheyAreAbout(demand.Subject, others, own.Count == 0 ? "the certificates" : "those that give one")
            : null;
    }

    private static string WhatTheyAreAbout(
        Subject asked, IReadOnlyList<Finding> findings, string they = "the certificates")
    {
        // Those that differ least from what was asked come first.
        var subjects = findings.Select(finding => finding.Subject).Distinct()
            .OrderBy(subject => subject.Samples != asked.Samples)
            .ThenBy(subject => subject.Class != asked.Class)
            .ToList();
        var named = subjects.Take(MostNamed).Select(subject => $"{subject.Name} ({RuleFlags.Naming(subject)})");
        return $"{they} are about {string.Join("; ", named)}"
            + (subjects.Count > MostNamed ? $"; and {subjects.Count - MostNamed} more" : "")
            + (asked is BestGuarantee
                ? ". The best rule is bounded from below by a proved guarantee, and from above only by a ceiling"
                : "");
    }

    private static IEnumerable<string> InWords(SignOff signOff) => (signOff.Subject, signOff.Lower?.Subject) switch
    {
        (Guarantee own, _) when own != Subject.Alpha => [$"The rule: {own.Rule.Sentence()}"],
        (BestGuarantee, Guarantee reaching) => [$"A rule that reaches the lower bound: {reaching.Rule.Sentence()}"],
        _ => [],
    };

    private static List<string> Table(IReadOnlyList<SignOff> signOffs)
    {
        static string Bound(Finding? finding) => finding is null ? "-" : ExactText.Format(finding.Bound);
        static string[] Row(SignOff signOff) =>
        [
            signOff.Subject.Class.Name(),
            $"{signOff.Subject.Samples}",
            Bound(signOff.Lower),
            Bound(signOff.Upper),
            SignOffText.Word(signOff.Basis),
            signOff.Subject is Guarantee { Rule: var rule } ? rule.IsErm ? "ERM" : RuleFlags.Naming(rule) : "the best",
        ];

        List<string[]> rows =
        [
            ["Class", "Samples", "Lower", "Upper", "Basis", "Rule"],
            .. signOffs.OrderBy(one => (one.Subject.Class, one.Subject.Samples, one.Subject is BestGuarantee))
                .Select(Row),
        ];
        var widths = rows[0].Select((_, column) => rows.Max(row => row[column].Length)).ToList();
        return rows.ConvertAll(row => string.Join("  ", row.Zip(widths, (cell, to) => cell.PadRight(to))).TrimEnd());
    }
}
