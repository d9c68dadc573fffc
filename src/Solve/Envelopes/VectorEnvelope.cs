using System.Runtime.CompilerServices;
using Erm.Certificates;
using Erm.Certify.Cases;

using Lanes = System.Runtime.Intrinsics.Vector256<float>;
using Simd = System.Runtime.Intrinsics.Vector256;

namespace Erm.Solve.Envelopes;

/// <summary>
/// Lemma 8 (the pointwise bound) in single precision, for eight quantiles at a time. An instance holds one envelope
/// after another, so that the search allocates nothing for it.
/// </summary>
internal sealed class VectorEnvelope
{
    public const int Width = 8;

    private const int Samples = 6;
    private const int Refinements = 3;

    private readonly Piece[] pieces = new Piece[Limits.TreeDepth + 8];
    private readonly FloatRoof[] roofs = new FloatRoof[(2 * Limits.TreeDepth) + 8];
    private int pieceCount, roofCount;

    /// <summary>The line as R = C + D·s, where s = 1 − q.</summary>
    private static (double C, double D) Coefficients(Line line)
    {
        var d = -(double)line.Rise / line.Run;
        return ((line.Right.R - (d * (Grid.One - line.Right.Q))) / Grid.One, d);
    }

    public void Load(Envelope envelope)
    {
        pieceCount = envelope.Lower.Length - 1;
        var tailArea = 0.0;
        for (var i = pieceCount - 1; i >= 0; i--)
        {
            var line = new Line(envelope.Lower[i], envelope.Lower[i + 1]);
            var (c, d) = Coefficients(line);
            var (start, end) = (1 - ((double)line.Left.Q / Grid.One), 1 - ((double)line.Right.Q / Grid.One));
            var offset = tailArea - (end * (c + (d * end / 2)));
            pieces[i] = new Piece((float)c, (float)d, (float)offset, (float)start, (float)((c / start) + d));
            tailArea = offset + (start * (c + (d * start / 2)));
        }

        roofCount = 0;
        foreach (var roof in envelope.Roofs)
        {
            var (c, d) = Coefficients(roof.Line);
            roofs[roofCount++] =
                new FloatRoof((float)c, (float)d, (float)roof.From / Grid.One, (float)roof.To / Grid.One);
        }
    }

    /// <summary>Minimises f(q, r) over r between the envelopes, by sampling. The lanes of q must rise.</summary>
    public (Lanes Floor, Lanes AtFloor, Lanes Minimiser, Lanes Least) Minimise(Lanes q)
    {
        var s = Simd.MaxNative(Lanes.One - q, Simd.Create(1e-7f));
        var share = (s * 0.5f) + Simd.MaxNative(Lanes.Zero, Lanes.One - s - s);
        var floor = FloorAndTailArea(s).Floor;
        var (higher, lower) = (PartnersOf(s, 2, floor), PartnersOf(s, 0.5f, floor));
        Lanes F(Lanes r) => (r * share) + Gain(higher, r) + Gain(lower, r);

        var atFloor = F(floor);
        var (best, least) = (floor, atFloor);

        // Once r passes L at the partners' ends there are no gains, and f only rises.
        var noGain = Simd.MaxNative(higher.FloorAtEnd, lower.FloorAtEnd) * 1.00001f;
        var top = Simd.MaxNative(floor, Simd.MinNative(RoofAt(q, s), noGain));
        if (Simd.GreaterThanAny(top, floor))
        {
            void Try(Lanes wanted)
            {
                var r = Simd.MinNative(top, Simd.MaxNative(floor, wanted));
                var value = F(r);
                best = Simd.ConditionalSelect(Simd.LessThan(value, least), r, best);
                least = Simd.MinNative(value, least);
            }

            var step = (top - floor) / Samples;
            for (var i = 1; i <= Samples; i++)
            {
                Try(floor + (step * i));
            }

            for (var round = 0; round < Refinements; round++)
            {
                step *= 0.4f;
                var centre = best;
                Try(centre - step);
                Try(centre + step);
            }
        }

        return (floor, atFloor, best, least);
    }

    private Lanes RoofAt(Lanes q, Lanes s)
    {
        var least = Simd.Create(roofs[0].C);
        foreach (ref readonly var roof in roofs.AsSpan(1, roofCount - 1))
        {
            var applies =
                Simd.GreaterThanOrEqual(q, Simd.Create(roof.From)) & Simd.LessThanOrEqual(q, Simd.Create(roof.To));
            least = Simd.ConditionalSelect(applies, Simd.MinNative(least, Simd.Create(roof.C) + (s * roof.D)), least);
        }

        return least;
    }

    /// <summary>L at 1 − s, and ∫L from there to 1. The lanes of s must fall.</summary>
    private (Lanes Floor, Lanes TailArea) FloorAndTailArea(Lanes s)
    {
        var index = 0;
        while (index + 1 < pieceCount && pieces[index + 1].Start >= s[0])
        {
            index++;
        }

        var chosen = new PieceLanes(pieces[index]);
        for (index++; index < pieceCount && pieces[index].Start >= s[Width - 1]; index++)
        {
            chosen = chosen.Where(Simd.LessThanOrEqual(s, Simd.Create(pieces[index].Start)), pieces[index]);
        }

        return (chosen.C + (chosen.D * s), chosen.TailArea(s));
    }

    private Partners PartnersOf(Lanes s, float k, Lanes floor)
    {
        var end = Simd.MinNative(Lanes.One, s / k);
        var (floorAtEnd, tailArea) = FloorAndTailArea(end);
        if (!Simd.GreaterThanAny(floorAtEnd, floor))
        {
            return default;
        }

        var pricePerRevenue = Simd.Create(k) / s;
        var (firstPiece, lastPiece) = (0, pieceCount - 1);
        while (firstPiece < lastPiece && pieces[firstPiece + 1].StartPrice <= floor[0] * pricePerRevenue[0])
        {
            firstPiece++;
        }

        while (lastPiece > firstPiece && pieces[lastPiece].Start < end[Width - 1])
        {
            lastPiece--;
        }

        return new Partners(pricePerRevenue, end, floorAtEnd, tailArea, firstPiece, lastPiece + 1);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Lanes Gain(in Partners partners, Lanes r)
    {
        if (partners.PastLastPiece == 0)
        {
            return Lanes.Zero;
        }

        var price = r * partners.PricePerRevenue;
        var chosen = new PieceLanes(pieces[partners.FirstPiece]);
        for (var index = partners.FirstPiece + 1; index < partners.PastLastPiece; index++)
        {
            chosen = chosen.Where(Simd.GreaterThanOrEqual(price, Simd.Create(pieces[index].StartPrice)), pieces[index]);
        }

        var start = Simd.MinNative(
            Lanes.One, (chosen.C + Simd.Create(1e-12f)) / Simd.MaxNative(price - chosen.D, Simd.Create(1e-12f)));
        var gain = chosen.TailArea(start) - partners.TailArea - (r * (start - partners.End));
        return Simd.GreaterThan(start, partners.End) & Simd.MaxNative(gain, Lanes.Zero);
    }

    /// <summary>L = C + D·s from s = Start down, and ∫L from 1 − s to 1 is Offset + C·s + D·s²/2.</summary>
    private readonly record struct Piece(float C, float D, float Offset, float Start, float StartPrice);

    private readonly record struct FloatRoof(float C, float D, float From, float To);

    /// <summary>One kind of partner, in terms of s. Only the pieces in the range can hold its start.</summary>
    private readonly record struct Partners(
        Lanes PricePerRevenue, Lanes End, Lanes FloorAtEnd, Lanes TailArea, int FirstPiece, int PastLastPiece);

    /// <summary>A piece for each lane.</summary>
    private readonly record struct PieceLanes(Lanes C, Lanes D, Lanes Offset)
    {
        public PieceLanes(in Piece piece)
            : this(Simd.Create(piece.C), Simd.Create(piece.D), Simd.Create(piece.Offset))
        {
        }

        public PieceLanes Where(Lanes mask, in Piece piece) => new(
            Simd.ConditionalSelect(mask, Simd.Create(piece.C), C),
            Simd.ConditionalSelect(mask, Simd.Create(piece.D), D),
            Simd.ConditionalSelect(mask, Simd.Create(piece.Offset), Offset));

        public Lanes TailArea(Lanes s) => Offset + (s * (C + (D * s * 0.5f)));
    }
}
