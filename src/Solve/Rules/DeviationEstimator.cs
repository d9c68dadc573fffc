using Erm.Certificates;
using Erm.Certify.Cases;
using Erm.Certify.Rules;
using Erm.Certify.Rules.Deviation;
using Erm.Solve.Runs;
using Lanes = System.Runtime.Intrinsics.Vector512<float>;
using Simd = System.Runtime.Intrinsics.Vector512;

namespace Erm.Solve.Rules;

/// <summary>
/// Estimates J(L) + ∫ min d dG as a share, by midpoint rules. It steers the search and proves nothing. One thread at a
/// time may use an instance.
/// </summary>
internal sealed class DeviationEstimator : IEstimator
{
    // J(L) is far larger than the deviation, so it gets more nodes.
    private const int FinerOnLower = 6;

    private readonly RuleTreeCheck test;
    private readonly LaneDeviation lanes;
    private readonly (float[] S, float[] Chance, float[] Width) nodes, lowerNodes;

    // Half of all splits leave L as it is.
    private readonly Queue<(GridPoint[] Lower, double Revenue)> recent = [];
    private (PeakInterval Peak, float Revenue) unit = (new(-1, -1), 1);

    /// <param name="test">The rule and the class.</param>
    /// <param name="peak">Both sides of it get nodes.</param>
    /// <param name="count">The number of nodes, a multiple of 16.</param>
    /// <param name="steps">The number of heights at each.</param>
    public DeviationEstimator(RuleTreeCheck test, PeakInterval peak, int count, int steps)
    {
        var (@class, middle) = (test.Subject.Class, (peak.Low + peak.High) / 2.0 / Grid.One);
        var rootOfPeak = Math.Sqrt(1 - @class.QuantileAt(middle));
        (nodes, lowerNodes) = (Nodes(@class, rootOfPeak, count), Nodes(@class, rootOfPeak, FinerOnLower * count));
        (this.test, lanes) = (test, new LaneDeviation(test.Subject, steps));
        Quantiles = Array.ConvertAll(nodes.S, s => 1 - s);
        (Floor, Minimiser, Loss) = (new float[count], new float[count], new float[count]);
    }

    public float[] Quantiles { get; }

    public float[] Floor { get; }

    public float[] Minimiser { get; }

    public float[] Loss { get; }

    public double Estimate(Case @case)
    {
        var envelope = test.EnvelopeOf(@case);
        if (envelope.IsEmpty)
        {
            return double.PositiveInfinity;
        }

        var outline = new Outline(envelope);
        var (lower, upper) = (new LanePolyline(outline.Lower), new LanePolyline(outline.Upper));
        unit = @case.Peak == unit.Peak ? unit : (@case.Peak, (float)Approximately.Double(test.PeakRevenue(@case)));
        for (var first = 0; first < Loss.Length; first += Lanes.Count)
        {
            var (floor, least, minimiser) =
                lanes.Minimise(lower, upper, Simd.Create(nodes.S, first), Simd.Create(nodes.Chance, first));
            Simd.CopyTo(floor, Floor, first);
            Simd.CopyTo(minimiser, Minimiser, first);
            Simd.CopyTo(-least * Simd.Create(nodes.Width, first) / unit.Revenue, Loss, first);
        }

        return (RevenueOnLower(envelope.Lower, lower) / unit.Revenue) - Total(Loss);
    }

    // Even steps in √G(s) on each side of the peak, from s = 1 down.
    private static (float[] S, float[] Chance, float[] Width) Nodes(
        DistributionClass @class, double rootOfPeak, int count)
    {
        var before = (int)(count * Math.Clamp(1 - rootOfPeak, 0.125, 0.5));
        double Cut(int i)
        {
            var root = i < before ? 1 - ((1 - rootOfPeak) * i / before) : rootOfPeak * (count - i) / (count - before);
            return root * root;
        }

        var all = Enumerable.Range(0, count);
        double Middle(int i) => (Cut(i) + Cut(i + 1)) / 2;
        return (
            [.. all.Select(i => (float)(1 - @class.PlaceOf(1 - Middle(i))))],
            [.. all.Select(i => (float)Middle(i))],
            [.. all.Select(i => (float)(Cut(i) - Cut(i + 1)))]);
    }

    // In a fixed order, which a vector sum does not promise.
    private static double Total(ReadOnlySpan<float> values)
    {
        var sum = 0.0;
        foreach (var value in values)
        {
            sum += value;
        }

        return sum;
    }

    private double RevenueOnLower(GridPoint[] vertices, LanePolyline lower)
    {
        foreach (var known in recent)
        {
            if (known.Lower.AsSpan().SequenceEqual(vertices))
            {
                return known.Revenue;
            }
        }

        var (earned, chosen) = (Lanes.Zero, Lanes.Zero);
        for (var first = 0; first < lowerNodes.S.Length; first += Lanes.Count)
        {
            var (rate, density) =
                lanes.OnLower(lower, Simd.Create(lowerNodes.S, first), Simd.Create(lowerNodes.Chance, first));
            var width = Simd.Create(lowerNodes.Width, first);
            (earned, chosen) = (earned + (rate * width), chosen + (density * width));
        }

        // The mass is 1, and dividing by its estimate cancels much of the error at the density's jumps.
        Span<float> sums = stackalloc float[2 * Lanes.Count];
        Simd.CopyTo(earned, sums);
        Simd.CopyTo(chosen, sums[Lanes.Count..]);
        var revenue = Total(sums[..Lanes.Count]) / Math.Max(1e-9, Total(sums[Lanes.Count..]));
        recent.Enqueue((vertices, revenue));
        if (recent.Count > 16)
        {
            recent.Dequeue();
        }

        return revenue;
    }
}
