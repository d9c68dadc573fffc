using Erm.Certificates;
using Erm.Certify.Rules.Deviation;
using Rationals;

namespace Erm.Tests.Rules;

/// <summary>A polyline over s = 1 − q in exact fractions, with the proofs' definitions applied directly.</summary>
internal sealed class ExactLine(IEnumerable<(Rational S, Rational R)> points)
{
    public IReadOnlyList<(Rational S, Rational R)> Points { get; } = [.. points];

    public static ExactLine Of(IEnumerable<Vertex> vertices) =>
        new(vertices.Select(vertex => (Grid.Value(vertex.S), Grid.Value(vertex.R))));

    public static ExactLine Of(SampleCurve curve) =>
        new(curve.Points.Reverse().Select(point => ((1 - point.Q).CanonicalForm, point.R)));

    /// <summary>At a vertical piece it is the lower end.</summary>
    public Rational At(Rational s) => Points.Zip(Points.Skip(1))
        .Where(piece => piece.First.S <= s && s <= piece.Second.S && piece.First.S < piece.Second.S)
        .Select(piece => Along(piece.First.R, piece.Second.R, (s - piece.First.S) / (piece.Second.S - piece.First.S)))
        .Aggregate(Exact.Min);

    /// <summary>T: where the polyline first falls below a price.</summary>
    public Rational Reach(Rational price)
    {
        for (var k = 1; k < Points.Count; k++)
        {
            if (Points[k].R - (price * Points[k].S) is var after && after < 0)
            {
                var before = Points[k - 1].R - (price * Points[k - 1].S);
                return Along(Points[k - 1].S, Points[k].S, before / (before - after));
            }
        }

        return 1;
    }

    /// <summary>
    /// T on the hull of this concave polyline and a point: the furthest that any chord has the price.
    /// </summary>
    public Rational ReachWith(Rational s, Rational r, Rational price) => Points
        .Select(point => (point.S, Excess: point.R - (price * point.S), Own: r - (price * s)))
        .Where(end => end.Excess * end.Own < 0)
        .Select(end => Along(s, end.S, end.Own / (end.Own - end.Excess)))
        .Append(r >= price * s ? s : 0)
        .Aggregate(Reach(price), Exact.Max);

    public static Rational Along(Rational from, Rational to, Rational share) =>
        (from + ((to - from) * share)).CanonicalForm;
}
