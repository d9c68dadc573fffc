using System.Text;
using Erm.Certificates;
using Erm.Certify.Verdicts;
using Erm.Output;

namespace Erm.Solve.Report;

/// <summary>The report as one HTML file, which loads nothing and runs no script.</summary>
internal static class Page
{
    // With more findings than this, each one's files are folded away.
    private const int MostOpenFindings = 6;

    public static string Compose(Evidence evidence, IReadOnlyList<Section> sections) => Html.Of(
        $"""
        <!DOCTYPE html>
        <html lang="en">
        <head>
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <meta http-equiv="Content-Security-Policy"
          content="default-src 'none'; img-src data:; font-src data:; style-src 'unsafe-inline'">
        <title>{Title(evidence)}</title>
        <style>{Html.Resource("page.css")}</style>
        </head>
        <body>
        <h1>{Title(evidence)}</h1>
        {Verdict(evidence)}
        {Html.Each(evidence.SignOffs.Count > 1 ? evidence.Classes : [], @class => Table(evidence, @class))}
        {Html.Each(sections, section => $"<h2>{section.Heading}</h2>\n{Html.Each(section.Figures, Figure)}")}
        <h2>What was checked</h2>
        <ul>{Html.Each(evidence.Findings, finding => Checked(finding, evidence))}</ul>
        <p>The verdict rests on:</p>
        <ul>{Html.Each(RestsOn(evidence), item => $"<li>{item}</li>")}</ul>
        <p>“The paper” is {Paper.Citation}.
        This page is not a certificate: run <code>erm-certify check</code> on the files to see for yourself.</p>
        </body>
        </html>

        """).ToString();

    private static IEnumerable<string> RestsOn(Evidence evidence) =>
        evidence.SignOffs.SelectMany(SignOffText.RestsOn).Distinct();

    private static bool HasOtherSubjects(Evidence evidence) =>
        evidence.SignOffs.Any(signOff => signOff.Subject != Subject.Alpha);

    private static string Title(Evidence evidence) =>
        $"Bounds on the revenue of {(HasOtherSubjects(evidence) ? "pricing from samples" : "ERM with two samples")}";

    private static Html Verdict(Evidence evidence)
    {
        var signOff = evidence.SignOffs[^1];
        var word = SignOffText.Word(signOff.Basis);
        var rule = signOff.Subject is Guarantee own ? $" The rule: {own.Rule.Sentence()}" : "";
        var meaning = signOff.Subject == Subject.Alpha
            ? "α is the least share of the optimal revenue that a seller earns, over all regular distributions, by "
                + "posting whichever of two sampled prices earns more on those two samples."
            : $"Here {signOff.Subject.Meaning}.{rule}";
        var others = HasOtherSubjects(evidence)
            ? " Below, α(rule) is one rule's least share, and α* is the most that any rule guarantees. They are over "
                + "regular distributions unless they say MHR, which stands for a monotone hazard rate. "
                + "Each rule but ERM has a letter, and is spelt out beneath the figure of its guarantee."
            : "";
        return Html.Of(
            $"""
            <p class="verdict {word}"><strong>Verdict: {word}</strong>
            <span>{SignOffText.Statement(signOff)}</span></p>
            <p>{meaning}{others}</p>
            <ul>
            <li>{Tag(Standing.Proved)} was checked in exact arithmetic when this page was written.</li>
            <li>{Tag(Standing.Attested)} was checked too, but rests on a floating-point solver's dual bound.</li>
            <li>{Tag(Standing.Illustration)} was computed in floating point, and is no part of the verdict.</li>
            <li>{Tag(Standing.Published)} is copied from its source, and was not checked here.</li>
            </ul>
            """);
    }

    private static FormattableString Table(Evidence evidence, DistributionClass @class)
    {
        var rules = evidence.Rules(@class).Select(row => (Name: Named(row.Key), row.SignOff));
        var best = evidence.Best(@class).Where(one => one.Upper is not null)
            .Select(one => (Name: Html.Of($"<strong>the best rule</strong>"), SignOff: one));
        static Html Cell(Finding? finding) => finding is null ? Html.Of($"–")
            : finding.Basis == Basis.Proved ? Html.Of($"{Shown.Bound(finding)}")
            : Html.Of($"{Shown.Bound(finding)} {Tag(Standing.Attested)}");
        static FormattableString Row((Html Name, SignOff SignOff) row) =>
            $"""
            <tr><td>{row.SignOff.Subject.Samples}</td><td>{row.Name}</td>
            <td>{Cell(row.SignOff.Lower)}</td><td>{Cell(row.SignOff.Upper)}</td></tr>
            """;
        return $"""
            <table>
            <caption>Guarantees over {@class.Name()} distributions</caption>
            <tr><th>Samples</th><th>Rule</th><th>At least</th><th>At most</th></tr>
            {Html.Each(rules.Concat(best).OrderBy(row => row.SignOff.Subject.Samples), Row)}
            </table>
            """;
    }

    private static Html Named(RuleKey key) =>
        Html.Of($"<span class=\"key\" style=\"border-color: {key.Colour.ToHex()}\">{key.Name}</span>");

    private static FormattableString Caption(Note note) => note.Key is { } key
        ? (FormattableString)$"<p>{Tag(note.Standing)} {Named(key)}: {note.Text}</p>"
        : $"<p>{Tag(note.Standing)} {note.Text}</p>";

    private static FormattableString Figure(Figure figure) => figure.Draw is not { } draw
        ? (FormattableString)$"""
            <h3 id="{figure.Name}">{figure.Title}</h3>
            <p class="left-out">Left out: it needs {figure.Needs}.</p>
            """
        : $"""
            <h3 id="{figure.Name}">{figure.Title}</h3>
            <figure>
            <picture>
            <source media="(max-width: 36rem)" srcset="{DataAddress(Chart.Svg(draw, narrow: true))}">
            <img alt="{figure.Title}" src="{DataAddress(Chart.Svg(draw))}">
            </picture>
            <figcaption>{Html.Each(figure.Notes, Caption)}</figcaption>
            </figure>
            """;

    private static FormattableString Checked(Finding finding, Evidence evidence) =>
        $"""
        <li>{Tag(finding.Basis == Basis.Proved ? Standing.Proved : Standing.Attested)}
        <strong>{SignOffText.Statement(finding)}</strong>
        <pre>{string.Join('\n', finding.Details)}</pre>
        <details{(finding.Files.Count == 1 && evidence.Findings.Count <= MostOpenFindings ? " open" : "")}>
        <summary>Files and their SHA-256</summary>
        <ul>{Html.Each(finding.Files, file => $"<li><code>{file.Name}</code><br><code>{file.Sha256}</code></li>")}</ul>
        </details></li>
        """;

    private static Html Tag(Standing standing)
    {
        var word = standing.ToString().ToLowerInvariant();
        return Html.Of($"<span class=\"tag {word}\">{word}</span>");
    }

    private static string DataAddress(string svg) =>
        "data:image/svg+xml;base64," + Convert.ToBase64String(Encoding.UTF8.GetBytes(svg));
}
