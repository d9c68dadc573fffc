using Erm.Certify.Cases;
using Erm.Solve.Runs;

using Lanes = System.Runtime.Intrinsics.Vector256<float>;
using Simd = System.Runtime.Intrinsics.Vector256;

namespace Erm.Solve.Envelopes;

/// <summary>
/// Estimates 2∫ min f(q, r) dq by a midpoint rule. It steers the search and proves nothing. One thread at a time may
/// use an instance.
/// </summary>
internal sealed class Estimator : IEstimator
{
    private const int Width = VectorEnvelope.Width;

    private readonly VectorEnvelope vectors = new();
    private readonly float[] weights;
    private readonly float[] least;
    private readonly float jumpWorthResolving;

    /// <param name="nodes">A multiple of 8. The error is about 1.5/nodes².</param>
    public Estimator(int nodes)
    {
        // Above 1/2 the nodes crowd towards q = 1, where prices change fastest.
        var (below, above) = (nodes / 4, nodes * 3 / 4);
        double Cut(int i) => i < below ? 0.5 * i / below : 1 - (0.5 * (nodes - i) * (nodes - i) / above / above);
        Quantiles = [.. Enumerable.Range(0, nodes).Select(i => (float)((Cut(i) + Cut(i + 1)) / 2))];
        weights = [.. Enumerable.Range(0, nodes).Select(i => (float)(2 * (Cut(i + 1) - Cut(i))))];
        (least, Floor, Minimiser, Loss) = (new float[nodes], new float[nodes], new float[nodes], new float[nodes]);
        jumpWorthResolving = 2.5f / nodes / nodes;
    }

    public float[] Quantiles { get; }

    /// <summary>L at each quantile, for the last envelope estimated.</summary>
    public float[] Floor { get; }

    /// <summary>The r that minimises f at each quantile.</summary>
    public float[] Minimiser { get; }

    /// <summary>What each quantile costs the bound, because r is free to leave L.</summary>
    public float[] Loss { get; }

    public double Estimate(Case @case) => Estimate(new Envelope(@case));

    public double Estimate(Envelope envelope)
    {
        if (envelope.IsEmpty)
        {
            return double.PositiveInfinity;
        }

        vectors.Load(envelope);
        for (var first = 0; first < Quantiles.Length; first += Width)
        {
            var block = vectors.Minimise(Simd.Create(Quantiles, first));
            Simd.CopyTo(block.Least, least, first);
            Simd.CopyTo(block.Floor, Floor, first);
            Simd.CopyTo(block.Minimiser, Minimiser, first);
            Simd.CopyTo((block.AtFloor - block.Least) * Simd.Create(weights, first), Loss, first);
        }

        var sum = 0.0;
        for (var i = 0; i < least.Length; i++)
        {
            sum += least[i] * weights[i];
        }

        // The integrand has jumps, which show in its third differences. Left unresolved, they would lure the search
        // into splits that only hide one between two nodes.
        var (before, here) = (0f, 0f);
        for (var i = 1; i + 2 < least.Length; i++)
        {
            var after = Math.Abs(least[i + 2] - least[i - 1] - (3 * (least[i + 1] - least[i]))) * weights[i];
            if (here > jumpWorthResolving && here >= before && here > after)
            {
                sum += JumpCorrection(Quantiles[i - 1], least[i - 1], Quantiles[i], least[i]);
            }

            (before, here) = (here, after);
        }

        return sum;
    }

    /// <summary>What more nodes between u and v add to the trapezoid rule there.</summary>
    private double JumpCorrection(float u, float atU, float v, float atV)
    {
        var step = (v - u) / (Width + 1);
        Span<float> values = stackalloc float[Width + 2];
        (values[0], values[^1]) = (atU, atV);
        Simd.CopyTo(vectors.Minimise(Simd.Create(u) + ((Lanes.Indices + Lanes.One) * step)).Least, values[1..]);
        var (correction, jump, at) = (-(v - u) * ((double)atU + atV), 0f, 0);
        for (var i = 0; i <= Width; i++)
        {
            correction += step * ((double)values[i] + values[i + 1]);
            if (Math.Abs(values[i + 1] - values[i]) > jump)
            {
                (jump, at) = (Math.Abs(values[i + 1] - values[i]), i);
            }
        }

        return 4 * step * jump > jumpWorthResolving
            ? correction + JumpCorrection(u + (at * step), values[at], u + ((at + 1) * step), values[at + 1])
            : correction;
    }
}
