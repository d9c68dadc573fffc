using Erm.Certify.Cases;
using Erm.Certify.Rules.AffineArithmetic;

namespace Erm.Certify.Rules.Deviation;

/// <summary>
/// A part of ∫d dG. Its cells always cover all from L to U, so the least of their lines is below d·G′.
/// </summary>
internal sealed class DeviationStrip<T> : Strip<DeviationStrip<T>>
    where T : struct, IScalar<T>
{
    private readonly RuleOnCase<T> terms;
    private readonly List<Cell> cells;
    private StripTerms<T>? stripTerms;

    private DeviationStrip(RuleOnCase<T> terms, long u, long v, DeviationStrip<T>? next, List<Cell> cells)
        : base(u, v, next) => (this.terms, this.cells) = (terms, cells);

    public int Count => cells.Count;

    // The least of some lines is concave, so it is on or above its chord.
    public override long Bound
    {
        get
        {
            var least = cells[0].Least;
            foreach (var cell in cells)
            {
                least = StripLine.Min(least, cell.Least);
            }

            return (V - U) * least.Sum;
        }
    }

    public Cell this[int cell] => cells[cell];

    /// <summary>One cell, with d·G′ ≥ −2N for its bound. Neither envelope may have a vertex between u and v.</summary>
    public static DeviationStrip<T> Over(RuleOnCase<T> terms, long u, long v, DeviationStrip<T>? next)
    {
        var bottom = Under(terms.Lower.PieceAt(u), u, v, sign: 1);
        var top = StripLine.Max(bottom, -Under(terms.Upper.PieceAt(u), u, v, sign: -1));
        var floor = -2 * terms.Samples * FixedPoint.One;
        return new(terms, u, v, next, [new Cell(bottom, top, new StripLine(floor, floor))]);
    }

    /// <summary>Cuts a cell along a line, or as near to it as the cell allows. The upper part comes last.</summary>
    public void Divide(int index, StripLine line)
    {
        var cell = cells[index];
        var side = StripLine.Min(StripLine.Max(line, cell.Bottom), cell.Top);
        cells[index] = cell with { Top = side };
        cells.Add(cell with { Bottom = side });
    }

    /// <summary>
    /// Applies Lemma 32 to a cell, which keeps the better of its old line and the new. Returns the form.
    /// </summary>
    public Affine<T> Tighten(int index, IGuide<T> guide)
    {
        var (cell, end) = (cells[index], V);
        var form = (stripTerms ??= new StripTerms<T>(terms, U, V)).Deviation(cell.Bottom, cell.Top, guide);
        var least = new StripLine(form.LineBelow(-1).Units, form.LineBelow(1).Units);

        // The guide has run meanwhile, so make sure that this is still the same cell.
        if (least.Sum > cell.Least.Sum && cells[index] == cell && V == end)
        {
            cells[index] = cell with { Least = least };
        }

        return form;
    }

    // Each part of a cell has to answer only for the points that the whole had.
    protected override DeviationStrip<T> GiveUp(long place)
    {
        Cell Part(Cell cell, bool isFirst) => new(
            cell.Bottom.Part(U, place, V, isFirst),
            -(-cell.Top).Part(U, place, V, isFirst),
            cell.Least.Part(U, place, V, isFirst));
        var rest = new List<Cell>(cells.Capacity);
        for (var index = 0; index < cells.Count; index++)
        {
            rest.Add(Part(cells[index], isFirst: false));
            cells[index] = Part(cells[index], isFirst: true);
        }

        stripTerms = null;
        return new DeviationStrip<T>(terms, place, V, Next, rest);
    }

    // The exact line, or its negative, rounded down to units.
    private static StripLine Under(Line line, long u, long v, int sign)
    {
        long At(long s) => Rounded.Down(sign * line.HeightTimesRun(s) * Steps.Units, line.Run);
        return new StripLine(At(u), At(v));
    }
}
