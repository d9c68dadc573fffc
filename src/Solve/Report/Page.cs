using System.Text;
using Erm.Certificates;
using Erm.Certify.Verdicts;

namespace Erm.Solve.Report;

/// <summary>The report as one HTML file, which loads nothing and runs no script.</summary>
internal static class Page
{
    public static string Compose(IReadOnlyList<SignOff> signOffs, IReadOnlyList<Section> sections) => Html.Of(
        $"""
        <!DOCTYPE html>
        <html lang="en">
        <head>
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <meta http-equiv="Content-Security-Policy"
          content="default-src 'none'; img-src data:; font-src data:; style-src 'unsafe-inline'">
        <title>{Title(signOffs)}</title>
        <style>{Html.Resource("page.css")}</style>
        </head>
        <body>
        <h1>{Title(signOffs)}</h1>
        {Verdict(signOffs)}
        {Html.Each(sections, section => $"<h2>{section.Heading}</h2>\n{Html.Each(section.Figures, Figure)}")}
        <h2>What was checked</h2>
        <ul>{Html.Each(signOffs.SelectMany(signOff => signOff.Findings), Checked)}</ul>
        <p>The verdict rests on:</p>
        <ul>{Html.Each(signOffs.SelectMany(SignOffText.RestsOn).Distinct(), item => $"<li>{item}</li>")}</ul>
        <p>“The paper” is {Paper.Citation}.
        This page is not a certificate: run <code>erm-certify check</code> on the files to see for yourself.</p>
        </body>
        </html>

        """).ToString();

    private static bool HasOtherRules(IReadOnlyList<SignOff> signOffs) =>
        signOffs.Any(signOff => signOff.Subject != Subject.Alpha);

    private static string Title(IReadOnlyList<SignOff> signOffs) =>
        $"Bounds on the revenue of {(HasOtherRules(signOffs) ? "pricing from samples" : "ERM with two samples")}";

    // The other rules' statements stand beneath their figure.
    private static Html Verdict(IReadOnlyList<SignOff> signOffs)
    {
        var (signOff, word) = (signOffs[^1], SignOffText.Word(signOffs[^1].Basis));
        var others = HasOtherRules(signOffs) ? " α(rule) is the same share for another pricing rule." : "";
        return Html.Of(
            $"""
            <p class="verdict {word}"><strong>Verdict: {word}</strong>
            <span>{SignOffText.Statement(signOff)}</span></p>
            <p>α is the least share of the optimal revenue that a seller earns, over all regular distributions, by
            posting whichever of two sampled prices earns more on those two samples.{others}</p>
            <ul>
            <li>{Tag(Standing.Proved)} was checked in exact arithmetic when this page was written.</li>
            <li>{Tag(Standing.Attested)} was checked too, but rests on a floating-point solver's dual bound.</li>
            <li>{Tag(Standing.Illustration)} was computed in floating point, and is no part of the verdict.</li>
            <li>{Tag(Standing.Published)} is copied from the paper, and was not checked here.</li>
            </ul>
            """);
    }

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
            <figcaption>{Html.Each(figure.Notes, note => $"<p>{Tag(note.Standing)} {note.Text}</p>")}</figcaption>
            </figure>
            """;

    private static FormattableString Checked(Finding finding) =>
        $"""
        <li>{Tag(finding.Basis == Basis.Proved ? Standing.Proved : Standing.Attested)}
        <strong>{SignOffText.Statement(finding)}</strong>
        <pre>{string.Join('\n', finding.Details)}</pre>
        <details{(finding.Files.Count == 1 ? " open" : "")}><summary>Files and their SHA-256</summary>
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
