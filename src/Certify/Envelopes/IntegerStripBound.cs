using System.Runtime.CompilerServices;
using Erm.Certificates;
using Erm.Certify.Cases;
using Erm.Certify.Programs;
using Erm.Certify.Verdicts;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Erm.Certify.Envelopes;

/// <summary>
/// <see cref="RationalStripBound"/> in 64-bit integers, with no allocation for a strip. Quantiles and revenues are in
/// steps of the grid, and values of f in multiples of 2⁻⁴³. Lemma 11 (rounding) justifies each rounding, and an
/// overflow throws. One thread at a time may use an instance.
/// </summary>
internal sealed class IntegerStripBound : IStripBound
{
    private const long One = Grid.One;

    private readonly Envelope envelope;
    private readonly GridPoint[] lower;
    private readonly long[] twiceAreaToVertex;

    private Side leftSide, rightSide;
    private long thinEnough, leastLeft, leastRight;

    public IntegerStripBound(Envelope envelope)
    {
        (this.envelope, lower) = (envelope, envelope.Lower);
        twiceAreaToVertex = new long[lower.Length];
        for (var i = 1; i < lower.Length; i++)
        {
            twiceAreaToVertex[i] =
                twiceAreaToVertex[i - 1] + ((lower[i].Q - lower[i - 1].Q) * (lower[i].R + lower[i - 1].R));
        }
    }

    /// <summary>Is shown each final cell with its two bounds, so that a test can redo it in fractions.</summary>
    public Action<Edge, Edge, (long Left, long Right)>? OnFinalCell { get; init; }

    /// <summary>Lemma 10 (strips).</summary>
    public long Over(long u, long v)
    {
        var (floor, roof) = (Envelope.PieceAt(lower, u), envelope.RoofOver(u, v));
        var (left, right) = (floor.RoundedDownAt(u), floor.RoundedDownAt(v));
        (leftSide, rightSide) = (SideAt(u), SideAt(v));
        (leastLeft, leastRight) = (long.MaxValue, long.MaxValue);
        thinEnough = Math.Max(1, (v - u + Math.Abs(right - left)) / 2);

        EdgeAt(left, right, out var bottom);
        EdgeAt(Math.Max(left, roof.RoundedUpAt(u)), Math.Max(right, roof.RoundedUpAt(v)), out var top);
        Cover(bottom, top, CellBetween(bottom, top));
        return ((Math.Max(0, leastLeft + leastRight) >> 3) * (v - u)) >> Grid.Bits;
    }

    private void Cover(in Edge bottom, in Edge top, (long Left, long Right) cell)
    {
        var lowersNothing = cell.Left >= leastLeft && cell.Right >= leastRight;
        if (lowersNothing || Math.Max(top.Left.R - bottom.Left.R, top.Right.R - bottom.Right.R) <= thinEnough)
        {
            (leastLeft, leastRight) = (Math.Min(leastLeft, cell.Left), Math.Min(leastRight, cell.Right));
            OnFinalCell?.Invoke(bottom, top, cell);
            return;
        }

        EdgeAt((bottom.Left.R + top.Left.R) / 2, (bottom.Right.R + top.Right.R) / 2, out var middle);
        var (below, above) = (CellBetween(bottom, middle), CellBetween(middle, top));
        if (below.Left + below.Right <= above.Left + above.Right)
        {
            Cover(bottom, middle, below);
            Cover(middle, top, above);
        }
        else
        {
            Cover(middle, top, above);
            Cover(bottom, middle, below);
        }
    }

    /// <summary>Lemma 9 (cells).</summary>
    private (long Left, long Right) CellBetween(in Edge bottom, in Edge top)
    {
        var (leftMass, rightMass) = (leftSide.TwiceMass, rightSide.TwiceMass);
        var values = new Four(
            4 * bottom.Left.R * leftMass, 4 * top.Left.R * leftMass,
            4 * bottom.Right.R * rightMass, 4 * top.Right.R * rightMass);
        var error =
            new Four(bottom.Left.R, top.Left.R, bottom.Right.R, top.Right.R).Range * Math.Abs(rightMass - leftMass);
        error += AddGains(
            ref values, bottom.Left.FromHigher, top.Left.FromHigher, bottom.Right.FromHigher, top.Right.FromHigher);
        error += AddGains(
            ref values, bottom.Left.FromLower, top.Left.FromLower, bottom.Right.FromLower, top.Right.FromLower);
        return (Math.Min(values.A, values.B) - error, Math.Min(values.C, values.D) - error);
    }

    /// <returns>What the gains add to the cell's error.</returns>
    [MethodImpl(AggressiveInlining)]
    private static long AddGains(ref Four values, in Gain a, in Gain b, in Gain c, in Gain d)
    {
        if (a.Length == 0 || b.Length == 0 || c.Length == 0 || d.Length == 0)
        {
            return 0;
        }

        values = new Four(
            values.A + (8 * a.Length * a.Mean), values.B + (8 * b.Length * b.Mean),
            values.C + (8 * c.Length * c.Mean), values.D + (8 * d.Length * d.Mean));
        var (means, rhos) = (new Four(a.Mean, b.Mean, c.Mean, d.Mean), new Four(a.Rho, b.Rho, c.Rho, d.Rho));

        // Each rho was rounded down, by less than 1.
        var spread = Math.Min(One, Rounded.Up((rhos.Range + 1) * (One / 4), rhos.Min));
        var driftTimesMean = Rounded.Up(new Four(a.Start, b.Start, c.Start, d.Start).Range * spread * means.Max, One);
        return (2 * new Four(a.Length, b.Length, c.Length, d.Length).Range * means.Range) + (16 * driftTimesMean);
    }

    private Side SideAt(long q)
    {
        var s = One - q;
        Reach ReachTo(long end) => s > 0 && end > 0 && Envelope.IndexOfPiece(lower, end) is var piece
            ? new Reach(end, piece, TwiceAreaUpTo(end, piece))
            : default;
        return new Side(
            s, s + (2 * Math.Max(0, (2 * q) - One)), ReachTo(One - Rounded.Up(s, 2)), ReachTo(One - (2 * s)));
    }

    private void EdgeAt(long left, long right, out Edge edge)
    {
        CornerAt(leftSide, left, out edge.Left);
        CornerAt(rightSide, right, out edge.Right);
    }

    /// <summary>Lemma 8 (the pointwise bound). The partners' prices start at 2r/s and at r/(2s).</summary>
    private void CornerAt(in Side side, long r, out Corner corner)
    {
        corner.R = r;
        corner.FromHigher = GainAt(side.S, r, side.Higher, 2 * r, side.S);
        corner.FromLower = GainAt(side.S, r, side.Lower, r, 2 * side.S);
    }

    [MethodImpl(AggressiveInlining)]
    private Gain GainAt(long s, long r, in Reach reach, long priceNumerator, long priceDenominator)
    {
        // The excess is at least 0 exactly where L is priced high enough, and is linear on each piece.
        [MethodImpl(AggressiveInlining)]
        long Excess(GridPoint vertex) => (vertex.R * priceDenominator) - (priceNumerator * (One - vertex.Q));
        var piece = reach.Piece;
        if (reach.End == 0 || Excess(lower[piece + 1]) < 0)
        {
            return default;
        }

        while (piece > 0 && Excess(lower[piece]) >= 0)
        {
            piece--;
        }

        var (from, to) = (lower[piece], lower[piece + 1]);
        var lack = -Excess(from);
        var start = lack <= 0 ? from.Q : from.Q + Rounded.Up((to.Q - from.Q) * lack, Excess(to) + lack);
        if (start >= reach.End)
        {
            return default;
        }

        // Adding 1 turns the area that was rounded down into an upper bound.
        var length = reach.End - start;
        var mean = Rounded.Down(reach.TwiceArea - (TwiceAreaUpTo(start, piece) + 1), 2 * length) - r;
        return new Gain(start, length, Math.Max(0, mean), Rounded.Down(s * One * One, One - start));
    }

    /// <summary>2∫L over [0, q], rounded down, for a q on the given piece.</summary>
    [MethodImpl(AggressiveInlining)]
    private long TwiceAreaUpTo(long q, int piece)
    {
        var (line, width) = (new Line(lower[piece], lower[piece + 1]), q - lower[piece].Q);
        return twiceAreaToVertex[piece] + (2 * width * line.Left.R) + Rounded.Down(line.Rise * width * width, line.Run);
    }

    /// <summary>
    /// Where a sample's partners end, on which piece, and 2∫L up to there. An end of 0 leaves no partners.
    /// </summary>
    private readonly record struct Reach(long End, int Piece, long TwiceArea);

    /// <summary>What the corners at one quantile have in common.</summary>
    private readonly record struct Side(long S, long TwiceMass, Reach Higher, Reach Lower);

    /// <summary>A length of 0 stands for no gain. Rho is in multiples of 2⁻⁴⁰.</summary>
    internal readonly record struct Gain(long Start, long Length, long Mean, long Rho);

    // Corners and edges are filled in place, because copying them takes a quarter of the time.
    internal struct Corner
    {
        public long R;
        public Gain FromHigher, FromLower;
    }

    internal struct Edge
    {
        public Corner Left, Right;
    }

    /// <summary>A value at each corner: bottom left, top left, bottom right, top right.</summary>
    private readonly record struct Four(long A, long B, long C, long D)
    {
        public long Min { [MethodImpl(AggressiveInlining)] get => Math.Min(Math.Min(A, B), Math.Min(C, D)); }

        public long Max { [MethodImpl(AggressiveInlining)] get => Math.Max(Math.Max(A, B), Math.Max(C, D)); }

        public long Range => Max - Min;
    }
}
