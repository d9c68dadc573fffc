using Erm.Certificates;

namespace Erm.Certify.Cases;

/// <summary>A line that no curve of the case passes above, at quantiles in [From, To].</summary>
internal readonly record struct Roof(Line Line, long From, long To);

/// <summary>Lemma 7 (envelopes): L ≤ R ≤ U for each curve R of a case.</summary>
internal sealed class Envelope
{
    public Envelope(Case @case)
        : this(@case, @case.Peak, [])
    {
    }

    /// <summary>
    /// For a class in which the peak is no point at the height 1: from the points, and some more roofs.
    /// </summary>
    public Envelope(Case @case, IEnumerable<Roof> given)
        : this(@case, null, given)
    {
    }

    private Envelope(Case @case, PeakInterval? peak, IEnumerable<Roof> given)
    {
        List<GridPoint> known = [new(0, 0), new(Grid.One, 0), .. @case.LowerPoints];

        // The height at one end of the peak interval is least when the peak is at the other end.
        GridPoint EndOfPeak(long end, long other) =>
            new(end, PieceAt(Hull([.. known, new(other, Grid.One)]), end).RoundedDownAt(end));
        Lower = Hull(peak is var (a, b) ? [.. known, EndOfPeak(a, b), EndOfPeak(b, a)] : known);

        List<Roof> roofs = [new(new Line(new(0, @case.Ceiling), new(Grid.One, @case.Ceiling)), 0, Grid.One), .. given];
        foreach (var point in @case.UpperPoints)
        {
            IsEmpty |= PieceAt(Lower, point.Q).PassesAbove(point);
            AddRoofs(roofs, point, peak);
        }

        Roofs = [.. roofs];
    }

    /// <summary>The vertices of L, from q = 0 to q = 1. L is concave.</summary>
    public GridPoint[] Lower { get; }

    /// <summary>U is the least of these. The first is the ceiling.</summary>
    public Roof[] Roofs { get; }

    /// <summary>True only if the case has no curve.</summary>
    public bool IsEmpty { get; }

    /// <summary>
    /// The piece of a polyline on which q lies; at a vertex, the piece that starts there if there is one.
    /// </summary>
    public static int IndexOfPiece(GridPoint[] vertices, long q)
    {
        var piece = 0;
        while (piece < vertices.Length - 2 && vertices[piece + 1].Q <= q)
        {
            piece++;
        }

        return piece;
    }

    public static Line PieceAt(GridPoint[] vertices, long q)
    {
        var piece = IndexOfPiece(vertices, q);
        return new Line(vertices[piece], vertices[piece + 1]);
    }

    /// <summary>
    /// A line that bounds R from above on all of [u, v]. Any would do; this is the lowest at the middle.
    /// </summary>
    public Line RoofOver(long u, long v)
    {
        var (best, lowest) = (Roofs[0].Line, long.MaxValue);
        foreach (var (line, from, to) in Roofs)
        {
            if (from <= u && v <= to && line.TwiceMeanOver(u, v) is var height && height < lowest)
            {
                (best, lowest) = (line, height);
            }
        }

        return best;
    }

    /// <summary>The least concave function that is on or above all the points.</summary>
    private static GridPoint[] Hull(List<GridPoint> points)
    {
        points.Sort((left, right) => left.Q != right.Q ? left.Q.CompareTo(right.Q) : right.R.CompareTo(left.R));
        List<GridPoint> hull = [points[0]];
        foreach (var point in points)
        {
            // Of the points at one quantile the highest came first.
            if (point.Q == hull[^1].Q)
            {
                continue;
            }

            while (hull.Count >= 2 && !new Line(hull[^2], point).PassesBelow(hull[^1]))
            {
                hull.RemoveAt(hull.Count - 1);
            }

            hull.Add(point);
        }

        return [.. hull];
    }

    // A line from a point under R through a point over R stays over R beyond it. On each side, keep the lowest.
    private void AddRoofs(List<Roof> roofs, GridPoint upper, PeakInterval? peak)
    {
        Line? rightwards = upper.Q > peak?.High ? new Line(new(peak.Value.Low, Grid.One), upper) : null;
        Line? leftwards = upper.Q < peak?.Low ? new Line(upper, new(peak.Value.High, Grid.One)) : null;
        foreach (var vertex in Lower)
        {
            if (vertex.Q < upper.Q && (rightwards?.PassesBelow(vertex) ?? true))
            {
                rightwards = new Line(vertex, upper);
            }

            if (vertex.Q > upper.Q && (leftwards?.PassesBelow(vertex) ?? true))
            {
                leftwards = new Line(upper, vertex);
            }
        }

        if (rightwards is { } right)
        {
            roofs.Add(new Roof(right, upper.Q, Grid.One));
        }

        if (leftwards is { } left)
        {
            roofs.Add(new Roof(left, 0, upper.Q));
        }
    }
}
