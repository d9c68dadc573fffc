using Erm.Certificates;
using Erm.Certificates.Rules;
using Erm.Certificates.Witnesses;
using Erm.Solve.Curves;
using ScottPlot;

namespace Erm.Solve.Report.Figures;

/// <summary>Each rule's strongest witness. Many are nearly the same curve, so each has a panel of its own.</summary>
internal static class RuleCurves
{
    private const int TailDecades = 4;
    private const int TailSteps = 160;
    private const int PanelHeight = 135;
    private const int LabelHeight = 45;

    public static IReadOnlyList<Figure> Of(Evidence evidence, DistributionClass @class, string ending)
    {
        var (name, title) = ($"rule-curves{ending}", "Each rule's worst curve");
        var panels = Panels(evidence, @class);
        if (panels.Count == 0)
        {
            return [Figure.LeftOut(name, title, "a witness from erm-solve upper")];
        }

        Figure whole = new(
            name,
            title,
            chart => Draw(chart, panels, Shown.Vertices, "quantile q", ["0", "0.5", "1"]),
            [new(
                Standing.Proved,
                $"Each distribution is {@class.Name()}, and its rule earns no more on it than the upper bound above. "
                + "A worse one may exist.")]);
        Figure tails = new(
            "rule-tails",
            "The same curves, near the highest prices",
            chart => Draw(chart, panels, Tail, "share of buyers who accept the price", ["1", "0.01", "0.0001"]),
            [new(Standing.Illustration, "The axis is 1 − q, on a logarithmic scale, so prices rise to the right.")]);

        // An MHR distribution has no heavy tail to show.
        return @class == DistributionClass.Regular ? [whole, tails] : [whole];
    }

    public static IReadOnlyList<(RuleRow Row, FloatCurve Curve)> Panels(Evidence evidence, DistributionClass @class) =>
    [
        .. from row in evidence.Rules(@class)
           let curve = Curve(row, evidence)
           where curve is not null
           select (row, curve),
    ];

    private static FloatCurve? Curve(RuleRow row, Evidence evidence) => row.SignOff.Upper switch
    {
        { Result: RuleWitnessCertificate { Prices: { } prices } } => Shown.MhrCurve(prices),
        { Result: RuleWitnessCertificate witness } => Shown.Curve(witness.Curve),
        { } upper when upper.Subject == Subject.Alpha && WorstCurve.StrongestWitness(evidence) is { } file =>
            Shown.Curve(UpperCertificate.Read(file).Curve),
        _ => null,
    };

    private static Coordinates[] Tail(FloatCurve curve) =>
    [
        .. Generate.Consecutive(TailSteps + 1, 1.0 / TailSteps)
            .Select(x => new Coordinates(x, curve.At(1 - Math.Pow(10, -TailDecades * x)))),
    ];

    /// <param name="trace">Gives a curve's points in the unit square.</param>
    private static void Draw(
        Chart chart,
        IReadOnlyList<(RuleRow Row, FloatCurve Curve)> panels,
        Func<FloatCurve, Coordinates[]> trace,
        string across,
        string[] ticks)
    {
        var columns = Math.Min(panels.Count, chart.IsNarrow ? 2 : 4);
        var rows = (panels.Count + columns - 1) / columns;
        foreach (var (index, (row, curve)) in panels.Index())
        {
            // A panel's cell is a unit square, with room around its axes for the title and the ticks.
            Coordinates At(double x, double y) =>
                new((index % columns) + 0.1 + (0.78 * x), -(index / columns) - 0.82 + (0.62 * y));
            void Write(string text, Coordinates at, Alignment alignment, float size)
            {
                var label = chart.Plot.Add.Text(text, at);
                (label.LabelFontSize, label.LabelAlignment, label.LabelFontColor) = (size, alignment, Chart.Ink);
            }

            chart.Area([At(0, 0), At(0, 1), At(1, 1), At(1, 0)], Chart.Faint.WithAlpha(0.45), "");
            chart.Line(trace(curve).Select(point => At(point.X, point.Y)), row.Key.Colour, "");
            Write($"{row.Key.Name}, {Shown.Samples(row.Rule.Samples)}", At(0, 1.05), Alignment.LowerLeft, 12);
            Write("0", At(-0.03, 0), Alignment.LowerRight, 10);
            Write("1", At(-0.03, 1), Alignment.MiddleRight, 10);
            foreach (var (step, tick) in ticks.Index())
            {
                Write(tick, At(step / (ticks.Length - 1.0), -0.04), Alignment.UpperCenter, 10);
            }
        }

        chart.Label(across, "revenue R(q)");
        chart.WithoutAxes(height: Math.Max(2 * PanelHeight, (rows * PanelHeight) + LabelHeight));
        chart.Plot.Axes.SetLimits(0, columns, -rows, 0);
    }
}
