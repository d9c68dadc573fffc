using Erm.Certificates;
using Erm.Certify.Cases;

namespace Erm.Certify.Rules.Deviation;

/// <summary>Lemma 7's envelopes as two polylines from s = 0 to s = 1, with Lower ≤ R ≤ Upper.</summary>
internal sealed class Outline
{
    // Heights that differ by no more than this many steps are not worth another vertex.
    private const long Close = 32;

    public Outline(Envelope envelope)
    {
        List<GridPoint> upper = [];
        var from = 0L;
        foreach (var to in envelope.Roofs.SelectMany(roof => (long[])[roof.From, roof.To]).Distinct().Order().Skip(1))
        {
            Cover(envelope, from, to, upper);
            from = to;
        }

        (Lower, Upper) = (Mirrored(envelope.Lower), Mirrored(upper));
    }

    /// <summary>L, exactly.</summary>
    public Vertex[] Lower { get; }

    /// <summary>Each piece is on or above a roof that applies on all of it, or else is vertical.</summary>
    public Vertex[] Upper { get; }

    private static Vertex[] Mirrored(IEnumerable<GridPoint> points) =>
        [.. points.Reverse().Select(point => new Vertex(Grid.One - point.Q, point.R))];

    // Any roof that applies on [u, v] would do. Cutting where the lowest two cross only makes the bound better.
    private static void Cover(Envelope envelope, long u, long v, List<GridPoint> upper)
    {
        var (first, last) = (envelope.RoofOver(u, u + 1), envelope.RoofOver(v - 1, v));
        var (atU, atV) = (last.RoundedUpAt(u) - first.RoundedUpAt(u), first.RoundedUpAt(v) - last.RoundedUpAt(v));
        if (Math.Min(atU, atV) > Close)
        {
            var crossing = Math.Clamp(u + ((v - u) * atU / (atU + atV)), u + 1, v - 1);
            Cover(envelope, u, crossing, upper);
            Cover(envelope, crossing, v, upper);
            return;
        }

        var roof = envelope.RoofOver(u, v);
        GridPoint On(long q) => new(q, Math.Max(0, roof.RoundedUpAt(q)));
        if (upper.Count > 0 && Math.Abs(upper[^1].R - On(u).R) <= Close)
        {
            upper[^1] = new GridPoint(u, Math.Max(upper[^1].R, On(u).R));
        }
        else
        {
            upper.Add(On(u));
        }

        upper.Add(On(v));
    }
}
