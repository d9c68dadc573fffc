using Erm.Certificates;
using Erm.Certify.Cases;

namespace Erm.Solve.Runs;

/// <summary>Counts a search's leaves, and watches its largest open slice: that is the one which may fail.</summary>
internal sealed class LeafTally
{
    private readonly Lock gate = new();
    private readonly Dictionary<Leaf, int> open = new(ReferenceEqualityComparer.Instance);
    private long leaves;

    /// <returns>Words for the progress line.</returns>
    public string Add(Leaf slice)
    {
        lock (gate)
        {
            (leaves, open[slice]) = (leaves + 1, open.GetValueOrDefault(slice) + 1);
            var (largest, count) = open.MaxBy(one => one.Value);
            return $", {leaves} leaves ({count} at peak {ExactText.RoundedDown(Grid.Value(largest.Case.Peak.Low), 3)})";
        }
    }

    public void Close(Leaf slice)
    {
        lock (gate)
        {
            open.Remove(slice);
        }
    }
}
