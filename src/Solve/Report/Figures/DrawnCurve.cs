using Erm.Certificates;
using ScottPlot;

namespace Erm.Solve.Report.Figures;

/// <summary>A checked curve in floating point, scaled to maximum 1, and as fine as a picture needs.</summary>
internal sealed class DrawnCurve
{
    private const int BorderSteps = 1_000;
    private const double LastQuantile = 1 - 1e-7;

    public DrawnCurve(IReadOnlyList<CurvePoint> points)
    {
        var maximum = points.Select(point => point.R).Aggregate(Exact.Max);
        Vertices =
            [.. points.Select(point => new Coordinates(Shown.Position(point.Q), Shown.Position(point.R / maximum)))];
    }

    public Coordinates[] Vertices { get; }

    public double Peak => Vertices.MaxBy(vertex => vertex.Y).X;

    /// <summary>F(price): the last quantile whose price is at most this one.</summary>
    public double ShareAtMost(double price)
    {
        var (low, high) = (0.0, 1.0);
        while (high - low > 1e-9)
        {
            var middle = (low + high) / 2;
            (low, high) = Price(Math.Min(middle, LastQuantile)) <= price ? (middle, high) : (low, middle);
        }

        return low;
    }

    /// <summary>For each quantile x of the higher sample, the y below which ERM posts that sample.</summary>
    public Coordinates[] Border() =>
    [
        .. Enumerable.Range(0, BorderSteps + 1)
            .Select(step => Math.Min((double)step / BorderSteps, LastQuantile))
            .Select(x => new Coordinates(x, Math.Min(x, ShareAtMost(Price(x) / 2)))),
    ];

    private double Price(double q)
    {
        var (low, high) = (0, Vertices.Length - 1);
        while (high - low > 1)
        {
            var middle = (low + high) / 2;
            (low, high) = Vertices[middle].X <= q ? (middle, high) : (low, middle);
        }

        var (from, to) = (Vertices[low], Vertices[high]);
        return (from.Y + ((to.Y - from.Y) * (q - from.X) / (to.X - from.X))) / (1 - q);
    }
}
