namespace Erm.Certificates.Geometry;

/// <summary>For making a curve out of rounded points. No verdict rests on it: the checker never repairs.</summary>
internal static class ConcaveHull
{
    /// <summary>The vertices of the least concave function that is on or above all the points.</summary>
    public static List<CurvePoint> Of(IReadOnlyList<CurvePoint> points)
    {
        List<CurvePoint> hull = [];
        foreach (var point in points.OrderBy(point => point.Q).ThenByDescending(point => point.R))
        {
            if (hull.Count > 0 && hull[^1].Q == point.Q)
            {
                continue;
            }

            while (hull is [.., var first, var middle]
                && (middle.R - first.R) * (point.Q - first.Q) <= (point.R - first.R) * (middle.Q - first.Q))
            {
                hull.RemoveAt(hull.Count - 1);
            }

            hull.Add(point);
        }

        return hull;
    }
}
