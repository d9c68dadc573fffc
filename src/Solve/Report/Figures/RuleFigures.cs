using Erm.Certificates;
using Erm.Certificates.Rules;
using Erm.Certificates.Witnesses;
using Erm.Certify.Rules;
using Erm.Certify.Verdicts;
using Erm.Solve.Curves;
using ScottPlot;

namespace Erm.Solve.Report.Figures;

/// <summary>Every rule's bounds by its number of samples, and its worst curve.</summary>
internal static class RuleFigures
{
    private const int LongestLegend = 38;
    private const int TailDecades = 4;

    private static readonly Color[] Colours =
        [Chart.Red, Chart.Blue, Chart.Green, Chart.Orange, Chart.Purple, Chart.Sky, Chart.Grey];

    private static readonly LinePattern[] Patterns = [LinePattern.Solid, LinePattern.DenselyDashed, LinePattern.Dotted];

    /// <summary>ERM first, by samples. Each row has the bounds of one sign-off, so no two rules can pair.</summary>
    public static IReadOnlyList<Row> Rows(Evidence evidence) =>
    [
        .. evidence.SignOffs
            .Select(signOff => new Row(signOff, Curve(signOff, evidence)))
            .OrderBy(row => !row.Rule.IsErm)
            .ThenBy(row => row.Rule.Samples),
    ];

    public static IReadOnlyList<Figure> Of(Evidence evidence)
    {
        var rows = Rows(evidence);
        if (rows.All(row => row.Rule == Rule.Default))
        {
            return [];
        }

        var guarantees = new Figure(
            "guarantee-by-samples",
            "The guarantee by number of samples",
            chart => DrawGuarantees(chart, rows),
            [.. rows.Select(row => Note.Of(row.SignOff.Basis, SignOffText.Statement(row.SignOff)))]);
        const string Name = "rule-curves", Title = "Each rule's worst curve";
        return rows.All(row => row.Curve is null)
            ? [guarantees, Figure.LeftOut(Name, Title, "a witness from erm-solve upper")]
            :
            [
                guarantees,
                new(Name, Title, chart => DrawCurves(chart, rows), [new(
                    Standing.Proved,
                    "Each curve is concave, and its rule earns no more on it than the upper bound above. "
                    + "A worse curve may exist.")]),
                new("rule-tails", "The same curves, near the highest prices", chart => DrawTails(chart, rows), [new(
                    Standing.Illustration, "The axis is 1 − q, on a logarithmic scale, so prices rise to the right.")]),
            ];
    }

    private static FloatCurve? Curve(SignOff signOff, Evidence evidence) =>
        signOff.Upper is not { } upper ? null
        : upper.Result is RuleWitnessCertificate { Prices: null } witness ? Shown.Curve(witness.Curve)
        : upper.Subject == Subject.Alpha && WorstCurve.StrongestWitness(evidence) is { } file
            ? Shown.Curve(UpperCertificate.Read(file).Curve)
        : null;

    private static string Legend(Rule rule, int index) =>
        rule.ToString().Replace("the rule with ", "", StringComparison.Ordinal) is { Length: <= LongestLegend } name
            ? name
            : $"rule {index + 1} of the list, on {rule.Samples} samples";

    private static void DrawGuarantees(Chart chart, IReadOnlyList<Row> rows)
    {
        const double Aside = 0.04;
        foreach (var (index, row) in rows.Index())
        {
            var others = rows.Take(index + 1).Count(other => !other.Rule.IsErm);
            var colour = row.Rule.IsErm ? Chart.Blue : Colours.Where(c => c != Chart.Blue).ElementAt((others - 1) % 6);
            var x = Math.Log(row.Rule.Samples)
                + (Aside * rows.Take(index).Count(other => other.Rule.Samples == row.Rule.Samples));
            if (row is { Lower: { } lower, Upper: { } upper })
            {
                var bar = chart.Plot.Add.Line(x, Shown.Position(lower.Bound), x, Shown.Position(upper.Bound));
                (bar.Color, bar.LineWidth) = (colour, 3);
            }

            foreach (var finding in row.SignOff.Strongest)
            {
                var shape = finding.Side == Side.Lower ? MarkerShape.FilledTriangleUp : MarkerShape.FilledTriangleDown;
                chart.Plot.Add.Marker(x, Shown.Position(finding.Bound), shape, 11, colour);
            }

            if (!row.Rule.IsErm || index == 0)
            {
                chart.Plot.Legend.ManualItems.Add(
                    new() { LabelText = row.Rule.IsErm ? "ERM" : Legend(row.Rule, index), FillColor = colour });
            }
        }

        foreach (var (shape, meaning) in new[]
        {
            (MarkerShape.FilledTriangleDown, "upper bound, by one curve"),
            (MarkerShape.FilledTriangleUp, "lower bound, for every curve"),
        })
        {
            chart.Plot.Legend.ManualItems.Add(
                new() { LabelText = meaning, MarkerShape = shape, MarkerSize = 9, MarkerColor = Chart.Grey });
        }

        var counts = rows.Select(row => row.Rule.Samples).Distinct().Order().ToList();
        chart.Label("samples", "share of the optimal revenue");
        chart.Plot.Axes.Bottom.SetTicks([.. counts.Select(n => Math.Log(n))], [.. counts.Select(n => $"{n}")]);
        var shares = rows.SelectMany(row => row.SignOff.Strongest, (_, found) => Shown.Position(found.Bound)).ToList();
        chart.Plot.Axes.SetLimits(
            Math.Log(counts[0]) - 0.15,
            Math.Log(counts[^1]) + 0.15 + (Aside * rows.Count(row => row.Rule.Samples == counts[^1])),
            shares.Min() - 0.005,
            shares.Max() + 0.005);
    }

    private static void DrawCurves(Chart chart, IReadOnlyList<Row> rows)
    {
        DrawEach(chart, rows, Shown.Vertices);
        chart.Label("quantile q", "revenue R(q)");
        chart.Plot.Axes.SetLimits(-0.01, 1.01, -0.02, 1.05);
    }

    private static void DrawTails(Chart chart, IReadOnlyList<Row> rows)
    {
        var decades = Generate.Consecutive((100 * TailDecades) + 1, 0.01);
        DrawEach(chart, rows, curve => decades.Select(x => new Coordinates(x, curve.At(1 - Math.Pow(10, -x)))));
        chart.Label("share of buyers who accept the price", "revenue R(q)");
        chart.Plot.Axes.Bottom.SetTicks([0, 1, 2, 3, 4], ["1", "0.1", "0.01", "0.001", "0.0001"]);
        chart.Plot.Axes.SetLimits(0, TailDecades + 0.25, -0.02, 1.05);
    }

    private static void DrawEach(Chart chart, IReadOnlyList<Row> rows, Func<FloatCurve, IEnumerable<Coordinates>> trace)
    {
        foreach (var (index, row) in rows.Index().Where(indexed => indexed.Item.Curve is not null))
        {
            var pattern = Patterns[index / Colours.Length % Patterns.Length];
            chart.Line(trace(row.Curve!), Colours[index % Colours.Length], Legend(row.Rule, index), pattern);
        }
    }

    internal sealed record Row(SignOff SignOff, FloatCurve? Curve)
    {
        public Rule Rule => ((Guarantee)SignOff.Findings[0].Subject).Rule;

        public Finding? Lower => SignOff.Lower;

        public Finding? Upper => SignOff.Upper;
    }
}
