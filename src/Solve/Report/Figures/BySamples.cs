using Erm.Certify.Verdicts;
using ScottPlot;

namespace Erm.Solve.Report.Figures;

/// <summary>Bounds on a share, at some number of samples. Either may be absent.</summary>
internal sealed record Interval(int Samples, double? Lower, double? Upper, Color Colour)
{
    public Color UpperColour { get; init; } = Colour;

    public static Interval Of(SignOff signOff, Color colour) =>
        new(signOff.Subject.Samples, Shown.Position(signOff.Lower), Shown.Position(signOff.Upper), colour);
}

/// <summary>Intervals against the number of samples. Those with the same number stand side by side.</summary>
internal static class BySamples
{
    // Between groups, in units of the room that one interval takes.
    private const int Gap = 2;
    private const double LeastMargin = 0.004;

    public static void Draw(Chart chart, IReadOnlyList<Interval> intervals)
    {
        var groups = intervals.GroupBy(interval => interval.Samples).OrderBy(group => group.Key).ToList();
        List<double> ticks = [];
        var place = 0;
        foreach (var group in groups)
        {
            ticks.Add(place + ((group.Count() - 1) / 2.0));
            foreach (var interval in group)
            {
                Draw(chart, interval, place++);
            }

            place += Gap;
            var border = chart.Plot.Add.VerticalLine(place - ((Gap + 1) / 2.0), 1, Chart.Faint);
            border.IsVisible = group != groups[^1];
        }

        var shares = intervals.SelectMany(interval => new[] { interval.Lower, interval.Upper }).OfType<double>();
        var margin = Math.Max(LeastMargin, 0.07 * (shares.Max() - shares.Min()));
        chart.Label("samples", "share of the optimal revenue");
        chart.Plot.Axes.Bottom.SetTicks([.. ticks], [.. groups.Select(group => $"{group.Key}")]);
        chart.Plot.Grid.XAxisStyle.IsVisible = false;
        chart.Plot.Axes.SetLimits(
            -(Gap + 1) / 2.0, place - ((Gap + 1) / 2.0), shares.Min() - margin, shares.Max() + margin);
    }

    public static void Explain(Chart chart, string text, Color colour, Side? side = null) =>
        chart.Plot.Legend.ManualItems.Add(new()
        {
            LabelText = text,
            MarkerColor = colour,
            MarkerSize = 10,
            MarkerShape = side is null ? MarkerShape.FilledSquare
                : side == Side.Lower ? MarkerShape.FilledTriangleUp : MarkerShape.FilledTriangleDown,
        });

    private static void Draw(Chart chart, Interval interval, int place)
    {
        if (interval is { Lower: { } low, Upper: { } high })
        {
            var bar = chart.Plot.Add.Line(place, low, place, high);
            (bar.Color, bar.LineWidth) = (interval.Colour, 2);
        }

        if (interval.Lower is { } lower)
        {
            chart.Plot.Add.Plottable(new BoundMark(new(place, lower), Side.Lower, interval.Colour));
        }

        if (interval.Upper is { } upper)
        {
            chart.Plot.Add.Plottable(new BoundMark(new(place, upper), Side.Upper, interval.UpperColour));
        }
    }
}
