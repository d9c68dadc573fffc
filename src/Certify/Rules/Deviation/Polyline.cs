using System.Collections.Immutable;
using Erm.Certificates;
using Erm.Certify.Cases;
using Erm.Certify.Rules.AffineArithmetic;

namespace Erm.Certify.Rules.Deviation;

/// <summary>A point (s, R) with s = 1 − q, in steps of the grid.</summary>
internal readonly record struct Vertex(long S, long R);

/// <summary>
/// An envelope from s = 0 to s = 1, and Lemma 30 (chords) for it. Places, heights and prices are in steps of the
/// grid. Its T(p) is where it first falls below the price p, or 1 if it never does.
/// </summary>
internal sealed class Polyline
{
    /// <summary>Stands for any price from here up. T is less than one step there.</summary>
    public const long TopPrice = 1L << 42;

    // For each vertex: the least price so far, rounded down; T at that price; and T at the next.
    private readonly long[] prices, atPrice, pastPrice;

    public Polyline(Vertex[] vertices)
    {
        (Vertices, prices) = ([.. vertices], new long[vertices.Length]);
        prices[0] = TopPrice;
        for (var k = 1; k < vertices.Length; k++)
        {
            prices[k] = Math.Min(prices[k - 1], vertices[k].R * Grid.One / vertices[k].S);
        }

        (atPrice, pastPrice) = (Array.ConvertAll(prices, Reach), Array.ConvertAll(prices, price => Reach(price + 1)));
    }

    public ImmutableArray<Vertex> Vertices { get; }

    /// <summary>The line of the piece that has s, or of the later one at a vertex. It is never vertical.</summary>
    public Line PieceAt(long s)
    {
        var k = 1;
        while (k < Vertices.Length - 1 && Vertices[k].S <= s)
        {
            k++;
        }

        return new Line(new(Vertices[k - 1].S, Vertices[k - 1].R), new(Vertices[k].S, Vertices[k].R));
    }

    /// <summary>The price at s, rounded down. At s = 0 it is the limit.</summary>
    public long PriceAt(long s)
    {
        var piece = PieceAt(s);
        return s > 0 ? piece.HeightTimesRun(s) * Grid.One / (piece.Run * s)
            : piece.Left.R > 0 ? TopPrice : prices[1];
    }

    /// <summary>T(price), rounded down.</summary>
    public long Reach(long price) => Reach(price, FirstBelow(price));

    /// <summary>The height at a point of [0, 1]. The polyline must be concave.</summary>
    public Affine<T> HeightAt<T>(in Affine<T> s)
        where T : struct, IScalar<T>
    {
        var (from, to) = Steps.Around(s);
        return HeightOver(from, to).Of(s, from, to);
    }

    /// <summary>The height from one place to a later one. The polyline must be concave.</summary>
    public Chord HeightOver(long from, long to)
    {
        var line = new Line(new(from, PieceAt(from).RoundedDownAt(from)), new(to, PieceAt(to).RoundedDownAt(to)));
        var over = 1L;
        foreach (var (s, r) in Vertices)
        {
            over = from < s && s < to ? Math.Max(over, r - line.RoundedDownAt(s)) : over;
        }

        return new Chord(line.Left.R, line.Right.R, Under: 0, over);
    }

    /// <summary>T from one price to a higher one below 2¹², even at a price that is misplaced by two steps.</summary>
    public Chord ReachOver(long low, long high)
    {
        var (first, last) = (FirstBelow(low), FirstBelow(high));
        var line = new Line(new(low, Reach(low, first)), new(high, Reach(high, last)));
        if (line.Rise == 0)
        {
            return new Chord(line.Left.R, line.Left.R, Under: 0, Over: 1);
        }

        var (start, startExcess, under, over) = (line.Left.R, 0L, 0L, 0L);

        // Between the prices of vertices T is convex, and it falls by any amount within a step of each.
        for (var k = first - 1; k >= last; k--)
        {
            var excess = atPrice[k] - line.RoundedDownAt(prices[k]);
            under = Math.Max(under, Sag(start, atPrice[k]) - Math.Min(startExcess, excess));
            (start, startExcess) = (pastPrice[k], pastPrice[k] - line.RoundedDownAt(prices[k] + 1));
            over = Math.Max(over, Math.Max(excess, startExcess));
        }

        under = Math.Max(under, Sag(start, line.Right.R) - Math.Min(startExcess, 0));
        var slack = 1 + Rounded.Up(-3 * line.Rise, line.Run);
        return new Chord(line.Left.R, line.Right.R, under + slack, over + slack);
    }

    // How far C/(p − D) can lie below its chord, if its ends round down to these values.
    private static long Sag(long start, long end)
    {
        var fall = Math.Max(0, start + 1 - end);
        return fall < 4 * end ? Rounded.Up(fall * fall, 4 * end) : fall;
    }

    private int FirstBelow(long price)
    {
        var k = 1;
        while (k < prices.Length && prices[k] >= price)
        {
            k++;
        }

        return k;
    }

    private long Reach(long price, int firstBelow)
    {
        if (firstBelow == Vertices.Length)
        {
            return Grid.One;
        }

        var (from, to) = (Vertices[firstBelow - 1], Vertices[firstBelow]);
        return ((from.R * to.S) - (to.R * from.S)) * Grid.One
            / ((price * (to.S - from.S)) - ((to.R - from.R) * Grid.One));
    }
}
