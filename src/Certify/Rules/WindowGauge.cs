using Erm.Certificates;

namespace Erm.Certify.Rules;

/// <summary>
/// A gauge for one rank, with the window between any two of its cuts. Any gauge would do. All cells of a case share
/// it, so that most windows are worked out only once.
/// </summary>
internal sealed class WindowGauge<T>
    where T : struct, IScalar<T>
{
    // Where L is so steep that one step of the grid matters, halving a window does not lessen its error.
    private const int MostHalved = 2048;

    private readonly Market<T> market;
    private readonly int winner;
    private readonly long[] cuts;
    private readonly Window<T>[] shortest;
    private readonly Dictionary<long, Window<T>> longer = [];

    /// <summary>Halves the windows of a coarser gauge until none has more than some doubt.</summary>
    public WindowGauge(Market<T> market, int winner, WindowGauge<T>? coarser, long mostDoubt)
    {
        (this.market, this.winner) = (market, winner);
        List<long> found = [0];
        List<Window<T>> windows = [];
        Window<T> UpTo(long end) => new(market, winner, found[^1], end);
        void Cover(long end, Window<T> window)
        {
            var middle = (found[^1] + end) / 2;
            if (middle > found[^1] && windows.Count < MostHalved && window.Doubt() > mostDoubt)
            {
                Cover(middle, UpTo(middle));
                Cover(end, UpTo(end));
                return;
            }

            found.Add(end);
            windows.Add(window);
        }

        var ends = coarser?.cuts ?? [.. market.AroundJumps(winner).Append(0).Append(Grid.One).Distinct().Order()];
        for (var k = 1; k < ends.Length; k++)
        {
            Cover(ends[k], coarser?.shortest[k - 1] ?? UpTo(ends[k]));
        }

        (cuts, shortest) = ([.. found], [.. windows]);
    }

    /// <summary>The cut with some number, from 0.</summary>
    public Affine<T> this[int cut] => Affine<T>.OfSteps(cuts[cut]);

    /// <summary>The number of the last cut that is not after a point of [0, 1].</summary>
    public int AtOrBefore(T s) => Search(Steps.Down(s)) is var found && found >= 0 ? found : ~found - 1;

    /// <summary>The number of the first cut that is not before a point of [0, 1].</summary>
    public int AtOrAfter(T s) => Search(Steps.Up(s)) is var found && found >= 0 ? found : ~found;

    /// <summary>The window from one cut to a later one.</summary>
    public Window<T> Between(int from, int to)
    {
        market.Work++;
        if (to == from + 1)
        {
            return shortest[from];
        }

        var key = ((long)from * cuts.Length) + to;
        return longer.TryGetValue(key, out var known) ? known : longer[key] = new(market, winner, cuts[from], cuts[to]);
    }

    private int Search(long steps) => cuts.AsSpan().BinarySearch(steps);
}
