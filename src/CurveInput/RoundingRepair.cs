using Erm.Certificates.Geometry;

namespace Erm.CurveInput;

/// <summary>Replaces points by their concave hull, if the rounding of the digits written explains every dent.</summary>
internal static class RoundingRepair
{
    /// <param name="curve">What messages call the curve.</param>
    public static (List<RoundedPoint> Points, IEnumerable<string> Notices) Apply(
        List<RoundedPoint> written, string curve)
    {
        // Other faults are left in place for the caller to name: a hull would hide them.
        var points = written.ConvertAll(point => point.Exact);
        if (points.Zip(points.Skip(1)).Any(pair => pair.First.Q >= pair.Second.Q) || points.Any(point => point.R < 0)
            || points[0].Q != 0 || points[^1].Q != 1)
        {
            return (written, []);
        }

        var hull = ConcaveHull.Of(points);
        var dents = Dents(points, hull);
        var deepest = Largest(dents);
        if (dents[deepest] == 0)
        {
            return (written, []);
        }

        // A concave curve within the errors exists exactly when the hull of the lowest values stays below the highest.
        var errors = Errors(written, hull);
        var lowest = points.Zip(errors, (point, error) => point with { R = Exact.Max(0, point.R - error) }).ToList();
        var highest = points.Zip(errors, (point, error) => point with { R = point.R + error }).ToList();
        var excess = Dents(highest, ConcaveHull.Of(lowest));
        if (Largest(excess) is var worst && excess[worst] > 0)
        {
            var (q, r) = (Format(points[worst].Q), Format(points[worst].R));
            throw Malformed(
                written[worst].Place(),
                $"{curve} is not concave: the point ({q}, {r}) lies {Size(dents[worst])} below the "
                + "concave hull, which is more than the rounding of the digits written explains");
        }

        var vertices = hull.Select(vertex => vertex.Q).ToHashSet();
        var notice = $"{written[deepest].Place()}: {curve} is concave only up to rounding, so its concave hull is "
            + $"used; the largest change is at this point, which rises by {Size(dents[deepest])}";
        return (written.FindAll(point => vertices.Contains(point.Exact.Q)), [notice]);
    }

    /// <summary>How far each revenue may be from that of the curve which was rounded.</summary>
    private static List<Rational> Errors(List<RoundedPoint> points, List<CurvePoint> hull)
    {
        var noise = hull.Select(vertex => vertex.R).Aggregate(Exact.Max) * EndNoise.InRevenues;
        return
        [
            .. points.Zip(Edges(points.Select(point => point.Exact), hull), (point, edge) =>
                (point.RError + (point.IsNoisy ? noise : 0) + (point.QError * Rational.Abs(edge.Slope))).CanonicalForm),
        ];
    }

    /// <summary>How far the hull is above each point.</summary>
    private static List<Rational> Dents(List<CurvePoint> points, List<CurvePoint> hull) =>
        [.. points.Zip(Edges(points, hull), (point, edge) => edge.At(point.Q) - point.R)];

    /// <summary>The edge of the hull above each point. At a vertex it is the steeper of the two.</summary>
    private static IEnumerable<Edge> Edges(IEnumerable<CurvePoint> points, List<CurvePoint> hull)
    {
        var edges = hull.Zip(hull.Skip(1), (from, to) => new Edge(from, (to.R - from.R) / (to.Q - from.Q))).ToList();
        var index = 0;
        foreach (var (q, _) in points)
        {
            while (index + 1 < edges.Count && (edges[index + 1].From.Q < q
                || (edges[index + 1].From.Q == q && edges[index].Slope + edges[index + 1].Slope < 0)))
            {
                index++;
            }

            yield return edges[index];
        }
    }

    private static int Largest(List<Rational> values) => values.Index().MaxBy(value => value.Item).Index;

    /// <summary>A positive amount, rounded up to two significant digits.</summary>
    private static string Size(Rational amount)
    {
        var places = 0;
        while (amount * PowerOfTen(places) < 10)
        {
            places++;
        }

        return RoundedUp(amount, places);
    }

    private sealed record Edge(CurvePoint From, Rational Slope)
    {
        public Rational At(Rational q) => From.R + (Slope * (q - From.Q));
    }
}
