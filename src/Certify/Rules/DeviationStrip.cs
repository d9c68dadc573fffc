using Erm.Certify.Cases;

namespace Erm.Certify.Rules;

/// <summary>A part of ∫d. Its cells cover all from L to U, so d is at least the least of their bounds.</summary>
internal sealed class DeviationStrip<T> : Strip<T>
    where T : struct, IScalar<T>
{
    private const int MostHalvings = 2;

    private readonly Market<T> market;

    // Not all of the error shows in the forms, but a refinement that gained much promises more.
    private DeviationStrip(Market<T> market, long u, long v, Cell[] cells, long bound, long earlierBound)
        : base(u, v, bound, (2 * (v - u) * Lowest(cells).Error) + (Math.Abs(bound - earlierBound) / 8)) =>
        (this.market, Cells) = (market, cells);

    public Cell[] Cells { get; }

    /// <summary>Neither envelope may have a vertex strictly between u and v.</summary>
    public static DeviationStrip<T> Over(Market<T> market, long u, long v, WindowGauge<T>[] gauges)
    {
        var (ground, bottom) = (new Ground<T>(market, u, v), Under(market.Lower.PieceAt(u), u, v, sign: 1));
        var roof = Cut.Max(bottom, -Under(market.Upper.PieceAt(u), u, v, sign: -1));

        // Any rising cuts would do. These keep each jump at the bottom of a cell.
        List<Cell> cells = [];
        foreach (var price in market.BeforeJumps)
        {
            var top = Cut.Min(Cut.Max(Cut.Ray(price, u, v), bottom), roof);
            if (top != bottom && top != roof)
            {
                cells.Add(ground.Judge(bottom, top, gauges));
                bottom = top;
            }
        }

        cells.Add(ground.Judge(bottom, roof, gauges));
        return new(market, u, v, [.. cells], BoundOf(u, v, [.. cells]), earlierBound: 0);
    }

    public override Strip<T>[] Refined(WindowGauge<T>[] gauges)
    {
        var middle = (U + V) / 2;
        Cell[] Half(bool isFirst) => Array.ConvertAll(Cells, cell => cell with
        {
            Bottom = cell.Bottom.Part(U, middle, V, isFirst),
            Top = -(-cell.Top).Part(U, middle, V, isFirst),
            Least = cell.Least.Part(U, middle, V, isFirst),
        });
        return Lowest(Cells).IsTall ? [Improved(U, V, Cells, gauges)]
            : V - U > 1 ? [Improved(U, middle, Half(true), gauges), Improved(middle, V, Half(false), gauges)]
            : [];
    }

    // The exact line, or its negative, rounded down to units.
    private static Cut Under(Line line, long u, long v, int sign)
    {
        long At(long s) => Rounded.Down(sign * line.HeightTimesRun(s) * Steps.Units, line.Run);
        return new Cut(At(u), At(v));
    }

    private static Cell Lowest(Cell[] cells) => cells.MinBy(cell => cell.Least.Sum);

    // The least of some lines is concave, so it is on or above its chord.
    private static long BoundOf(long u, long v, Cell[] cells) =>
        (v - u) * cells.Aggregate(cells[0].Least, (least, cell) => Cut.Min(least, cell.Least)).Sum;

    // From the lowest bound up, each cell that could still be the least is judged again: in halves, if it is tall.
    private DeviationStrip<T> Improved(long u, long v, Cell[] earlier, WindowGauge<T>[] gauges)
    {
        var (ground, least) = (new Ground<T>(market, u, v), new Cut(long.MaxValue, long.MaxValue));
        var (open, improved) = (new PriorityQueue<(Cell, int), (long, long)>(), new List<Cell>());
        void Open(Cell cell, int judged) => open.Enqueue((cell, judged), (cell.Least.Sum, cell.Bottom.Sum));
        Cell Part(Cell whole, Cut bottom, Cut top) =>
            ground.Judge(bottom, top, gauges) is var part && part.Least.Sum > whole.Least.Sum
                ? part
                : part with { Least = whole.Least };

        Array.ForEach(earlier, cell => Open(cell, 0));
        while (open.TryDequeue(out var next, out _))
        {
            var (cell, judged) = next;
            var (bottom, top, lowers) = (cell.Bottom, cell.Top, Cut.Min(least, cell.Least) != least);
            if (lowers && cell.IsTall && judged < MostHalvings)
            {
                var middle = new Cut((bottom.AtU + top.AtU) / 2, (bottom.AtV + top.AtV) / 2);
                Open(Part(cell, bottom, middle), judged + 1);
                Open(Part(cell, middle, top), judged + 1);
            }
            else if (lowers && judged == 0 && v - u < V - U)
            {
                Open(Part(cell, bottom, top), 1);
            }
            else
            {
                improved.Add(cell);
                least = Cut.Min(least, cell.Least);
            }
        }

        return new(market, u, v, [.. improved], BoundOf(u, v, [.. improved]), BoundOf(u, v, earlier));
    }
}
