using Erm.Certificates;
using Erm.Certify.Cases;
using Rationals;

namespace Erm.Certify.Envelopes;

/// <summary>
/// Lemmas 8 to 10 as they are written, with the same names. Only the strip's final result is rounded.
/// </summary>
internal sealed class RationalStripBound(Envelope envelope) : IStripBound
{
    private readonly RationalPolyline lower = new(envelope.Lower);

    /// <summary>Lemma 10 (strips).</summary>
    public long Over(long u, long v)
    {
        var (floor, roof) = (Envelope.PieceAt(envelope.Lower, u), envelope.RoofOver(u, v));
        Edge EdgeAt(Rational left, Rational right) =>
            new(CornerAt(Grid.Value(u), left), CornerAt(Grid.Value(v), right));
        var bottom = EdgeAt(floor.At(u), floor.At(v));
        var top = EdgeAt(Exact.Max(floor.At(u), roof.At(u)), Exact.Max(floor.At(v), roof.At(v)));
        var thinEnough = (Grid.Value(v - u) + Rational.Abs(floor.At(v) - floor.At(u))) / 2;

        // The cells in the stack, with those that have left it, always cover the strip.
        var cells = new Stack<Cell>([CellBetween(bottom, top)]);
        (Rational Left, Rational Right)? least = null;
        while (cells.TryPop(out var cell))
        {
            var (left, right) = least ?? (cell.Left, cell.Right);
            var lowersNothing = least is not null && cell.Left >= left && cell.Right >= right;
            if (lowersNothing || cell.Height <= thinEnough)
            {
                least = (Exact.Min(left, cell.Left), Exact.Min(right, cell.Right));
                continue;
            }

            var middle = EdgeAt(
                (cell.Bottom.Left.R + cell.Top.Left.R) / 2, (cell.Bottom.Right.R + cell.Top.Right.R) / 2);
            var (below, above) = (CellBetween(cell.Bottom, middle), CellBetween(middle, cell.Top));
            var belowFirst = below.Left + below.Right <= above.Left + above.Right;
            cells.Push(belowFirst ? above : below);
            cells.Push(belowFirst ? below : above);
        }

        var bound = Grid.Value(v - u) * (least!.Value.Left + least.Value.Right);
        return (long)Exact.Floor(Exact.Max(0, bound) * IStripBound.Scale);
    }

    /// <summary>
    /// Lemma 9 (cells): within the cell, f is at least the linear function from Left at u to Right at v.
    /// </summary>
    internal static Cell CellBetween(Edge bottom, Edge top)
    {
        Corner[] corners = [bottom.Left, top.Left, bottom.Right, top.Right];
        var values = Array.ConvertAll(corners, corner => corner.R * corner.Mass);
        var error = Range(corners, corner => corner.R) * Range(corners, corner => corner.Mass) / 4;
        foreach (var gainOf in new Func<Corner, Gain?>[] { corner => corner.FromHigher, corner => corner.FromLower })
        {
            // A gain counts only if all four corners have it.
            if (corners.Select(gainOf).OfType<Gain>().ToArray() is not { Length: 4 } gains)
            {
                continue;
            }

            values = [.. values.Zip(gains, (value, gain) => value + (gain.Length * gain.Mean))];
            var leastRho = gains.Select(gain => gain.Rho).Aggregate(Exact.Min);
            var drift =
                Range(gains, gain => gain.Start) * Exact.Min(1, Range(gains, gain => gain.Rho) / (4 * leastRho));
            error += (Range(gains, gain => gain.Length) * Range(gains, gain => gain.Mean) / 4)
                + (2 * drift * gains.Select(gain => gain.Mean).Aggregate(Exact.Max));
        }

        return new Cell(bottom, top, Exact.Min(values[0], values[1]) - error, Exact.Min(values[2], values[3]) - error);
    }

    /// <summary>Lemma 8 (the pointwise bound): f(q, r) = r·mass + the two gains.</summary>
    internal Corner CornerAt(Rational q, Rational r)
    {
        r = r.CanonicalForm;
        var mass = (((1 - q) / 2) + Exact.Max(0, (2 * q) - 1)).CanonicalForm;
        return new Corner(r, mass, GainAt(1 - q, r, 2), GainAt(1 - q, r, new Rational(1, 2)));
    }

    /// <summary>
    /// The partners in [start, end] are posted instead of this sample, and earn L − r more, or better.
    /// </summary>
    private Gain? GainAt(Rational s, Rational r, Rational k)
    {
        var end = 1 - (s / k);
        if (s > 0 && lower.FirstPricedAtLeast(k * r / s) is var start && start < end)
        {
            var length = (end - start).CanonicalForm;
            var mean = ((lower.AreaUpTo(end) - lower.AreaUpTo(start)) / length) - r;
            return new Gain(start, length, mean.CanonicalForm, (s / (1 - start)).CanonicalForm);
        }

        return null;
    }

    private static Rational Range<T>(T[] items, Func<T, Rational> value) =>
        items.Select(value).Aggregate(Exact.Max) - items.Select(value).Aggregate(Exact.Min);

    internal sealed record Gain(Rational Start, Rational Length, Rational Mean, Rational Rho);

    internal sealed record Corner(Rational R, Rational Mass, Gain? FromHigher, Gain? FromLower);

    internal sealed record Edge(Corner Left, Corner Right);

    internal sealed record Cell(Edge Bottom, Edge Top, Rational Left, Rational Right)
    {
        public Rational Height => Exact.Max(Top.Left.R - Bottom.Left.R, Top.Right.R - Bottom.Right.R);
    }
}
