using System.Numerics;
using System.Runtime.InteropServices;
using Erm.Certificates;
using Erm.Certify.Rules.AffineArithmetic;
using Erm.Certify.Rules.Deviation;

namespace Erm.Certify.Rules.Steering;

/// <summary>Chooses vertices and windows for one cell at a time, and notes what it sees of the cell.</summary>
internal sealed class Guide<T>(RuleOnCase<T> terms, Jumps jumps) : IGuide<T>
    where T : struct, IScalar<T>
{
    private const int MostWindows = 256;
    private const int ShortestWindow = 16;
    private const int FinestEnd = 128;

    // A change in a quantity below this counts as if the quantity were this large.
    private const int SmallSize = Grid.One / 32;

    // In windows read.
    private const int WorkOfCell = 64;

    private readonly WindowTree<T>?[] trees = new WindowTree<T>?[terms.Samples];
    private readonly List<long> gauge = [];

    // How much s, r and the thresholds change across the cell and up it, as a share of their size.
    private (long Wide, long Tall) change;
    private long hidden;

    /// <summary>Counts windows and cells, so that no leaf takes long.</summary>
    public long Work { get; private set; }

    /// <summary>Cells that wait their turn. All strips share it, to spare the memory.</summary>
    public PriorityQueue<(int Cell, int Halvings), long> Waiting { get; } = new();

    /// <summary>About the error that one window may bring, in units.</summary>
    public long Tolerance { get; set; }

    public CellNote Tighten(DeviationStrip<T> strip, int index)
    {
        var (bottom, top, _) = strip[index];
        var height = ((bottom.Sum + top.Sum) >> (Steps.Bits + 2)) + SmallSize;
        long Share(long units) => (Math.Abs(units) >> (Steps.Bits + 1)) * Grid.One / height;
        var wide = Share(bottom.AtV + top.AtV - bottom.AtU - top.AtU);
        change = (Math.Max(wide, Grid.One * (strip.V - strip.U) / (2 * strip.V)), Share(top.Sum - bottom.Sum));
        (Work, hidden) = (Work + WorkOfCell, 0);
        var form = strip.Tighten(index, this);
        var error = form.Error.Units + hidden + (form.TauTau.Abs.Units / 2);
        return new CellNote(error, CellNote.Square * change.Tall / (change.Wide + 1), IsFresh: true);
    }

    public (int Earlier, int Later) Vertices(in Affine<T> s, in Affine<T> r)
    {
        var (from, to) = Steps.Around(s);
        return (Tangent(s, r, from, side: -1), Tangent(s, r, to, side: 1));
    }

    public ReadOnlySpan<long> Gauge(int rank, int rival, in Affine<T> start, in Affine<T> end, in Affine<T> h)
    {
        var (first, last) = (Steps.Around(start with { Error = T.OfUnits(0) }), Steps.Around(end));
        last.To = Math.Max(last.To, first.From + 1);
        var (least, most) = h.Range;
        var request = new WindowRequest(
            first,
            last,
            least.Units,
            most.Units,
            MostError: Tolerance / Volumes.PairOrders(terms.Samples, rank, rival),
            Shortest: Math.Max(ShortestWindow, (last.To - first.From) / MostWindows));
        gauge.Clear();
        (trees[rival] ??= new WindowTree<T>(terms, rival, Kinks(rival), 0, Grid.One)).Cover(request, gauge);
        Work += gauge.Count;
        Isolate(last, isStart: false);
        Isolate(first, isStart: true);

        // The loss starts from a function below the threshold, so this error does not show in the cell's form.
        hidden += start.Error.Units / 2;
        var size = Math.Max(0, Steps.Down(start.Centre)) + SmallSize;
        long Share(T slope) => 2 * Steps.Down(slope.Abs) * Grid.One / size;
        change = (Math.Max(change.Wide, Share(start.Tau)), Math.Max(change.Tall, Share(start.Sigma)));
        return CollectionsMarshal.AsSpan(gauge);
    }

    // Of the vertices on one side of a bound, the one that the point (s, r) sees highest.
    private int Tangent(in Affine<T> s, in Affine<T> r, long bound, int side)
    {
        var (vertices, place, height) = (terms.Lower.Vertices, Steps.Down(s.Centre), Steps.Down(r.Centre));
        var best = side > 0 ? vertices.Length - 1 : 0;
        for (var k = best - side; 0 <= k && k < vertices.Length && side * (vertices[k].S - bound) >= 0; k -= side)
        {
            var (vertex, known) = (vertices[k], vertices[best]);
            var turn = ((vertex.R - height) * (known.S - place)) - ((known.R - height) * (vertex.S - place));
            best = side * turn > 0 ? k : best;
        }

        return best;
    }

    // No cut counts where an end of the range may be, so the windows beside one would join. Keep that window short.
    private void Isolate((long From, long To) range, bool isStart)
    {
        var cut = gauge[isStart ? 1 : ^2];
        if (gauge.Count > 2 && range.From < cut && cut < range.To)
        {
            // Round numbers let other cells use the same windows.
            var step = 1L << BitOperations.Log2((ulong)Math.Max(range.To - range.From, 1 + (range.To / FinestEnd)));
            var (from, to) = (range.From / step * step, Math.Min(Grid.One, (range.To + step - 1) / step * step));
            gauge.Add(from);
            gauge.Add(to);
            gauge.Sort();
            if (isStart && gauge[0] < from)
            {
                gauge.RemoveAt(0);
            }
            else if (!isStart && gauge[^1] > to)
            {
                gauge.RemoveAt(gauge.Count - 1);
            }
        }
    }

    private long[] Kinks(int rank) => [.. terms.Lower.Vertices.Select(vertex => vertex.S).Concat(jumps.Around(rank))];
}
