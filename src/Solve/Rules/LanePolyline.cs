using Erm.Certificates;
using Erm.Certify.Rules.Deviation;
using Lanes = System.Runtime.Intrinsics.Vector512<float>;
using Simd = System.Runtime.Intrinsics.Vector512;

namespace Erm.Solve.Rules;

/// <summary>An envelope over s = 1 − q in floating point, asked about sixteen values at a time.</summary>
internal sealed class LanePolyline
{
    private const float Tiny = 1e-9f;

    private readonly Piece[] pieces;

    public LanePolyline(Vertex[] vertices)
    {
        List<Piece> found = new(vertices.Length);
        for (var k = vertices.Length - 1; k > 0; k--)
        {
            var (from, to) = (vertices[k - 1], vertices[k]);
            if (to.S > from.S)
            {
                var slope = (double)(to.R - from.R) / (to.S - from.S);
                var intercept = (from.R - (slope * from.S)) / Grid.One;
                found.Add(new((float)to.S / Grid.One, (float)to.R / to.S, (float)intercept, (float)slope));
            }
        }

        pieces = [.. found];
        FlatPrice = vertices[0].R == 0 ? pieces[^1].EndPrice : 0;
    }

    /// <summary>The price of the first piece if that is flat, and otherwise 0.</summary>
    public float FlatPrice { get; }

    public Lanes At(Lanes s)
    {
        var height = Lanes.Zero;
        foreach (var piece in pieces)
        {
            var isReached = Simd.LessThanOrEqual(s, Simd.Create(piece.End));
            height = Simd.ConditionalSelect(isReached, Simd.Create(piece.Intercept) + (s * piece.Slope), height);
        }

        return height;
    }

    /// <summary>T: the measure that is priced at least so high.</summary>
    public Lanes Reach(Lanes price)
    {
        var (intercept, slope) = (Simd.Create(2f), price - Lanes.One);
        foreach (var piece in pieces)
        {
            var isPassed = Simd.LessThan(Simd.Create(piece.EndPrice), price);
            intercept = Simd.ConditionalSelect(isPassed, Simd.Create(piece.Intercept), intercept);
            slope = Simd.ConditionalSelect(isPassed, Simd.Create(piece.Slope), slope);
        }

        return Simd.ClampNative(intercept / Simd.MaxNative(price - slope, Simd.Create(Tiny)), Lanes.Zero, Lanes.One);
    }

    /// <summary>T on the hull of this concave polyline and the point (s, r), for a price of at most r/s.</summary>
    public Lanes ReachWith(Lanes s, Lanes r, Lanes price)
    {
        var (tangent, touch) = (Simd.Create(-1 / Tiny), Lanes.One);
        foreach (var piece in pieces)
        {
            var run = Simd.Create(piece.End) - s;
            var slope = (Simd.Create(piece.End * piece.EndPrice) - r) / Simd.MaxNative(run, Simd.Create(Tiny));
            var isHigher = Simd.GreaterThan(slope, tangent) & Simd.GreaterThan(run, Lanes.Zero);
            tangent = Simd.ConditionalSelect(isHigher, slope, tangent);
            touch = Simd.ConditionalSelect(isHigher, Simd.Create(piece.End), touch);
        }

        var onChord = (r - (tangent * s)) / Simd.MaxNative(price - tangent, Simd.Create(Tiny));
        return Simd.MaxNative(Reach(price), Simd.MinNative(onChord, touch));
    }

    /// <summary>The same for a price above r/s.</summary>
    public Lanes ReachBefore(Lanes s, Lanes r, Lanes price)
    {
        var (reach, surplus) = (Reach(price), (price * s) - r);
        void Try(float place, float height)
        {
            var above = Simd.MaxNative(Simd.Create(height) - (price * place), Lanes.Zero);
            var onChord = Simd.Create(place) + ((s - Simd.Create(place)) * above / (above + surplus));
            reach = Simd.ConditionalSelect(Simd.GreaterThan(above, Lanes.Zero), Simd.MaxNative(reach, onChord), reach);
        }

        Try(0, pieces[^1].Intercept);
        foreach (var piece in pieces)
        {
            Try(piece.End, piece.End * piece.EndPrice);
        }

        return reach;
    }

    // They are kept from s = 1 down, so that the last one to pass a test is the nearest to s = 0.
    private readonly record struct Piece(float End, float EndPrice, float Intercept, float Slope);
}
