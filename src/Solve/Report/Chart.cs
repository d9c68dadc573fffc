using System.Text.RegularExpressions;
using Erm.Certify.Cases;
using ScottPlot;
using ScottPlot.TickGenerators;

namespace Erm.Solve.Report;

/// <summary>A plot in the report's style. No text from a file is ever drawn: only fixed words and numbers.</summary>
internal sealed partial class Chart : IDisposable
{
    // Okabe and Ito's colours, which readers with any common colour vision can tell apart.
    public static readonly Color Blue = new("#0072B2");
    public static readonly Color Red = new("#D55E00");
    public static readonly Color Green = new("#009E73");
    public static readonly Color Orange = new("#E69F00");
    public static readonly Color Purple = new("#CC79A7");
    public static readonly Color Sky = new("#56B4E9");
    public static readonly Color Grey = new("#6E7781");
    public static readonly Color Ink = new("#1D232A");
    public static readonly Color Faint = new("#DDE1E6");

    private const int PlotHeight = 400;
    private const int NarrowPlotHeight = 320;
    private const int LegendRowHeight = 19;
    private const int PngScale = 2;

    private int plotHeight;

    private Chart(bool narrow)
    {
        ChartFont.Install();
        (IsNarrow, plotHeight) = (narrow, narrow ? NarrowPlotHeight : PlotHeight);
        Plot = new Plot();
        Plot.Grid.MajorLineColor = new Color("#EEF0F3");
        Plot.Axes.FrameColor(new Color("#AEB6BF"));
        foreach (var axis in new IAxis[] { Plot.Axes.Left, Plot.Axes.Bottom })
        {
            axis.TickGenerator = new NumericAutomatic { MinimumTickSpacing = axis is IXAxis ? 55 : 32 };
            (axis.TickLabelStyle.FontSize, axis.MinorTickStyle.Length) = (12, 0);
        }

        Plot.Axes.Left.MinimumSize = 62;
    }

    public Plot Plot { get; }

    public bool IsNarrow { get; }

    public int Width => IsNarrow ? 400 : 860;

    public static string Svg(Action<Chart> draw, bool narrow = false)
    {
        using var chart = new Chart(narrow);
        var height = chart.Compose(draw);

        // Without a view box the picture would be cropped, not scaled.
        return SvgTag().Replace(
            chart.Plot.GetSvgXml(chart.Width, height),
            tag => $"{tag.Value[..^1]} viewBox=\"0 0 {chart.Width} {height}\">{ChartFont.SvgStyle}");
    }

    public static byte[] Png(Action<Chart> draw)
    {
        using var chart = new Chart(narrow: false);
        var height = chart.Compose(draw);
        chart.Plot.ScaleFactor = PngScale;
        return chart.Plot.GetImageBytes(PngScale * chart.Width, PngScale * height, ImageFormat.Png);
    }

    public void Label(string across, string up)
    {
        Plot.XLabel(across, 14);
        Plot.YLabel(up, 14);
    }

    /// <summary>For a drawing that has axes of its own. The labels stay.</summary>
    public void WithoutAxes(int height)
    {
        (plotHeight, Plot.Axes.Left.MinimumSize) = (height, 0);
        Plot.HideGrid();
        Plot.Axes.FrameWidth(0);
        Plot.Axes.Left.TickGenerator = new NumericManual();
        Plot.Axes.Bottom.TickGenerator = new NumericManual();
    }

    /// <summary>Axes for a share of the optimal revenue, against the peak's position.</summary>
    public void ByPeak()
    {
        Label("quantile of the peak", "share of the optimal revenue");
        Plot.Axes.Margins(0, 0.06);
        Plot.Axes.SetLimitsX(0, 1);
    }

    public void Line(IEnumerable<Coordinates> points, Color colour, string legend, LinePattern? pattern = null)
    {
        var line = Plot.Add.ScatterLine(points.ToArray(), colour);
        (line.LegendText, line.LineWidth, line.LinePattern) = (legend, 2, pattern ?? LinePattern.Solid);
    }

    public void Level(double share, Color colour, string legend, LinePattern? pattern = null) =>
        Line([new(0, share), new(1, share)], colour, legend, pattern);

    public void Dots(IEnumerable<Coordinates> points, Color colour, string legend, float size = 6)
    {
        var dots = Plot.Add.ScatterPoints(points.ToArray(), colour);
        (dots.LegendText, dots.MarkerSize) = (legend, size);
    }

    public void Area(IEnumerable<Coordinates> outline, Color colour, string legend)
    {
        var area = Plot.Add.Polygon([.. outline]);
        (area.LegendText, area.FillColor, area.LineWidth) = (legend, colour, 0);
    }

    public void Dispose() => Plot.Dispose();

    /// <returns>The height, with room for the legend below the axes.</returns>
    private int Compose(Action<Chart> draw)
    {
        draw(this);
        var legend = Plot.Legend;
        var entries = legend.GetItems().Length;
        if (entries > 0)
        {
            Plot.ShowLegend(Edge.Bottom).Padding = new PixelPadding(0);

            // ScottPlot cuts off a horizontal legend that wraps.
            legend.Orientation = Orientation.Vertical;
            (legend.FontSize, legend.OutlineWidth, legend.ShadowColor) = (IsNarrow ? 12 : 13, 0, Colors.Transparent);
        }

        return plotHeight + (entries * LegendRowHeight);
    }

    [GeneratedRegex("<svg [^>]*>")]
    private static partial Regex SvgTag();
}
