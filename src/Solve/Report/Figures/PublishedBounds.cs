using Erm.Certificates;
using Erm.Certify.Verdicts;
using ScottPlot;

namespace Erm.Solve.Report.Figures;

/// <summary>The interval that holds α, beside the published ones.</summary>
internal static class PublishedBounds
{
    private const double OpenEndLength = 0.02;

    // As the introduction of Ahunbay and Vetta's paper gives them.
    private static readonly Row[] Published =
    [
        new("Babaioff et al.: at least 0.509", 0.509, null, Chart.Grey),
        new("Daskalakis, Zampetakis: 0.558 (rounded ERM) to 0.642", 0.558, 0.642, Chart.Grey),
        new($"Ahunbay, Vetta: {Paper.Lower} to {Paper.Upper}", Paper.Lower, Paper.Upper, Chart.Grey),
    ];

    private static readonly (Basis, Color, string)[] Own =
        [(Basis.Attested, Chart.Orange, "Orange"), (Basis.Proved, Chart.Blue, "Blue")];

    public static Figure Of(Evidence evidence)
    {
        List<Row> rows = [.. Published];
        List<Note> notes =
            [new(Standing.Published, "Grey: earlier bounds. The 0.558 is for a rounded variant of ERM.")];
        foreach (var (basis, colour, name) in Own)
        {
            var lower = evidence.Strongest(Side.Lower, basis);
            var upper = evidence.Strongest(Side.Upper, basis);
            if (lower is not null || upper is not null)
            {
                var label = $"Here, {SignOffText.Word(basis)}: {Range(lower, upper)}";
                rows.Add(new Row(label, Shown.Position(lower), Shown.Position(upper), colour));
                notes.Insert(0, Note.Of(basis, $"{name}: {SignOffText.Statement(Subject.Alpha, lower, upper)}."));
            }
        }

        return new Figure(
            "published-bounds", "The bounds beside the published ones", chart => Draw(chart, rows), notes);
    }

    private static string Range(Finding? lower, Finding? upper) =>
        upper is null ? $"at least {Shown.Bound(lower!)}"
        : lower is null ? $"at most {Shown.Bound(upper)}"
        : $"{Shown.Bound(lower)} to {Shown.Bound(upper)}";

    private static void Draw(Chart chart, List<Row> rows)
    {
        var ends = rows.SelectMany(row => new[] { row.Low, row.High }).OfType<double>().ToList();
        var (left, right) = (ends.Min() - 0.01, ends.Max() + 0.01);
        foreach (var (index, (label, low, high, colour)) in rows.Index())
        {
            var (from, to) = (low ?? high!.Value - OpenEndLength, high ?? low!.Value + OpenEndLength);
            var bar = chart.Plot.Add.Line(from, -index, to, -index);
            (bar.Color, bar.LineWidth) = (colour, low is null || high is null ? 2 : 9);
            bar.LinePattern = low is null || high is null ? LinePattern.Dotted : LinePattern.Solid;
            foreach (var end in new[] { low, high }.OfType<double>())
            {
                chart.Plot.Add.Marker(end, -index, MarkerShape.VerticalBar, 20, colour).MarkerLineWidth = 2;
            }

            var text = chart.Plot.Add.Text(label, left + ((right - left) / 100), 0.22 - index);
            (text.LabelFontSize, text.LabelAlignment) = (chart.IsNarrow ? 12 : 14, Alignment.LowerLeft);
        }

        chart.Label("share of the optimal revenue", "");
        chart.Plot.Axes.Left.TickGenerator = new ScottPlot.TickGenerators.NumericManual();
        chart.Plot.Axes.Left.MinimumSize = 15;
        chart.Plot.Axes.SetLimits(left, right, 0.6 - rows.Count, 0.7);
    }

    private sealed record Row(string Label, double? Low, double? High, Color Colour);
}
