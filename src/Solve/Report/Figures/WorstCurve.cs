using Erm.Certificates;
using Erm.Certificates.Witnesses;
using Erm.Certify.Verdicts;
using Erm.Solve.Curves;
using ScottPlot;

namespace Erm.Solve.Report.Figures;

/// <summary>The strongest witness: its revenue curve, its distribution of prices, and what ERM does on it.</summary>
internal static class WorstCurve
{
    private const int MostMarkedVertices = 100;
    private const int BorderSteps = 1_000;

    // The price has no bound at q = 1, and vertices that are close to an end may round to it.
    private const double Margin = 1e-7;
    private const string Needs = "a witness from erm-solve upper";

    private static readonly Figure[] LeftOut =
    [
        Figure.LeftOut("worst-curve", "Its revenue curve", Needs),
        Figure.LeftOut("price-distribution", "Its distribution of prices", Needs),
        Figure.LeftOut("posted-sample", "Which sample ERM posts", Needs),
    ];

    public static CertificateFile? StrongestWitness(Evidence evidence) =>
        evidence.Files(UpperCertificate.Kind).MinBy(file => file.Claim);

    /// <summary>For each quantile x of the higher sample, the y below which ERM posts that sample.</summary>
    public static Coordinates[] Border(FloatCurve curve) =>
    [
        .. Enumerable.Range(0, BorderSteps + 1)
            .Select(step => Math.Clamp((double)step / BorderSteps, Margin, 1 - Margin))
            .Select(x => new Coordinates(x, Math.Min(x, curve.QuantileOf(curve.At(x) / (1 - x) / 2)))),
    ];

    public static IReadOnlyList<Figure> Of(Evidence evidence)
    {
        if (StrongestWitness(evidence) is not { } file)
        {
            return LeftOut;
        }

        var curve = Shown.Curve(UpperCertificate.Read(file).Curve);
        Figure Drawn(int index, Action<Chart, FloatCurve> draw, Standing standing, string note) =>
            new(LeftOut[index].Name, LeftOut[index].Title, chart => draw(chart, curve), [new(standing, note)]);
        return
        [
            Drawn(0, DrawRevenue, Standing.Proved,
                $"The curve of {file.Name} is concave, and ERM earns at most {Shown.Bound(Side.Upper, file.Claim)} "
                + "of the optimal revenue on it. R(q) is the revenue of the price that a share q of buyers refuse."),
            Drawn(1, DrawPrices, Standing.Illustration,
                "The share of buyers whose value is at most a price. Prices are R(q)/(1 − q), on a logarithmic scale, "
                + "in units of the optimal revenue."),
            Drawn(2, DrawRegions, Standing.Illustration,
                "Each point is a pair of samples, and area is probability. ERM posts the higher sample exactly when "
                + "its price is more than twice the lower one."),
        ];
    }

    private static void DrawRevenue(Chart chart, FloatCurve curve)
    {
        var vertices = Shown.Vertices(curve);
        chart.Area([new(0, 0), .. vertices, new(1, 0)], RuleKeys.Erm.Colour.WithAlpha(0.08), "");
        chart.Line(vertices, RuleKeys.Erm.Colour, "");
        if (vertices.Length <= MostMarkedVertices)
        {
            chart.Dots(vertices, RuleKeys.Erm.Colour, "");
        }

        chart.Label("quantile q", "revenue R(q)");
        chart.Plot.Axes.SetLimits(-0.01, 1.01, -0.02, 1.05);
    }

    private static void DrawPrices(Chart chart, FloatCurve curve)
    {
        const int LeastPower = -2, MostPower = 2;
        var powers = Enumerable.Range(0, 801).Select(step => LeastPower + ((MostPower - LeastPower) * step / 800.0));
        chart.Line(
            powers.Select(power => new Coordinates(power, curve.QuantileOf(Math.Pow(10, power)))),
            RuleKeys.Erm.Colour,
            "");
        var peak = curve.Peak;
        if (peak < 1)
        {
            chart.Dots([new(-Math.Log10(1 - peak), peak)], Chart.Ink, $"the optimal price, {1 / (1 - peak):G4}", 9);
        }

        chart.Label("price", "share of values at or below it");
        chart.Plot.Axes.Bottom.SetTicks([-2, -1, 0, 1, 2], ["0.01", "0.1", "1", "10", "100"]);
        chart.Plot.Axes.SetLimits(LeastPower, MostPower + 0.1, -0.02, 1.02);
    }

    private static void DrawRegions(Chart chart, FloatCurve curve)
    {
        var border = Border(curve);
        var higher = border.Zip(border.Skip(1), (from, to) => (to.X - from.X) * (from.Y + to.Y)).Sum();
        chart.Area([new(0, 0), new(1, 1), new(1, 0)], Chart.Sky, $"posts the lower sample: {1 - higher:0.0%} of pairs");
        chart.Area([.. border, new(1, 0)], Chart.Orange, $"posts the higher sample: {higher:0.0%} of pairs");
        chart.Label("quantile of the higher sample", "quantile of the lower sample");
        chart.Plot.Axes.SetLimits(0, 1, 0, 1);
    }
}
