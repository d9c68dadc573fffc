using Erm.Certify.Verdicts;
using ScottPlot;
using SkiaSharp;

namespace Erm.Solve.Report;

/// <summary>
/// A triangle with its tip on a bound. It points up from below a lower bound, and down from above an upper one, so
/// that neither hides the other however close they are.
/// </summary>
internal sealed class BoundMark(Coordinates tip, Side side, Color colour) : IPlottable
{
    private const float Height = 10;
    private const float HalfWidth = 5;

    public bool IsVisible { get; set; } = true;

    public IAxes Axes { get; set; } = new Axes();

    public IEnumerable<LegendItem> LegendItems => [];

    public AxisLimits GetAxisLimits() => AxisLimits.NoLimits;

    public void Render(RenderPack rp)
    {
        var at = Axes.GetPixel(tip);
        var foot = at.Y + (side == Side.Lower ? Height : -Height);
        using var path = new SKPath();
        path.AddPoly([new(at.X, at.Y), new(at.X - HalfWidth, foot), new(at.X + HalfWidth, foot)]);
        using var paint = new SKPaint { Color = colour.ToSKColor(), IsAntialias = true };
        rp.Canvas.DrawPath(path, paint);
    }
}
