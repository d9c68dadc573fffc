using Erm.Certificates;
using Erm.Certify.Curves;
using Rationals;

namespace Erm.Certify.Envelopes;

/// <summary>The lower envelope L in exact fractions: where it reaches a price, and the area under it.</summary>
internal sealed class RationalPolyline
{
    private readonly CurvePoint[] vertices;
    private readonly Rational[] areaToVertex;

    public RationalPolyline(GridPoint[] points)
    {
        vertices = Array.ConvertAll(points, point => new CurvePoint(Grid.Value(point.Q), Grid.Value(point.R)));
        areaToVertex = new Rational[vertices.Length];
        areaToVertex[0] = 0;
        for (var i = 1; i < vertices.Length; i++)
        {
            var (from, to) = (vertices[i - 1], vertices[i]);
            areaToVertex[i] = (areaToVertex[i - 1] + ((to.Q - from.Q) * (from.R + to.R) / 2)).CanonicalForm;
        }
    }

    /// <summary>The least t with L(t) ≥ price·(1 − t). It holds at t = 1, if not before.</summary>
    public Rational FirstPricedAtLeast(Rational price)
    {
        Rational Excess(CurvePoint vertex) => vertex.R - (price * (1 - vertex.Q));
        var index = Array.FindIndex(vertices, vertex => Excess(vertex) >= 0);
        if (index == 0)
        {
            return 0;
        }

        var (from, to) = (vertices[index - 1], vertices[index]);
        return (from.Q + ((to.Q - from.Q) * Excess(from) / (Excess(from) - Excess(to)))).CanonicalForm;
    }

    /// <summary>∫L over [0, q], for q in [0, 1).</summary>
    public Rational AreaUpTo(Rational q)
    {
        var piece = Array.FindLastIndex(vertices, vertex => vertex.Q <= q);
        var (from, width) = (vertices[piece], q - vertices[piece].Q);
        return areaToVertex[piece] + (width * (from.R + (RevenueCurve.Slope(from, vertices[piece + 1]) * width / 2)));
    }
}
