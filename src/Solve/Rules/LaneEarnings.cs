using Erm.Certificates;
using Lanes = System.Runtime.Intrinsics.Vector512<float>;
using Simd = System.Runtime.Intrinsics.Vector512;

namespace Erm.Solve.Rules;

/// <summary>Lemmas 40 (places) and 41 (earnings) in floating point, at sixteen places.</summary>
internal sealed class LaneEarnings(Guarantee subject)
{
    // Below this place an MHR chance is under 10⁻¹³, and its exponential would be slow.
    private const float LeastPlace = 1 / 32f;

    private readonly bool isMhr = subject.Class == DistributionClass.Mhr;
    private readonly (float Factor, float Chance)[][] posts =
    [
        .. Enumerable.Range(0, subject.Samples).Select(rank => subject.Rule.Posts(rank)
            .Select(draw => ((float)Approximately.Double(draw.Factor), (float)Approximately.Double(draw.Chance)))
            .ToArray()),
    ];

    private readonly int[] twins =
    [
        .. subject.Rule.Multipliers.Select(
            multiplier => subject.Rule.Ranks.FirstOrDefault(rank => subject.Rule.Multipliers[rank] == multiplier)),
    ];

    /// <summary>The first rank that posts the same factors.</summary>
    public int Twin(int rank) => twins[rank];

    /// <summary>G(s).</summary>
    public Lanes ChanceOf(Lanes s) =>
        isMhr ? Simd.Exp(Lanes.One - (Lanes.One / Simd.MaxNative(s, Simd.Create(LeastPlace)))) : s;

    /// <summary>The positive s with a given G(s).</summary>
    public Lanes PlaceOf(Lanes chance)
    {
        chance = Simd.MaxNative(chance, Simd.Create(1e-9f));
        return isMhr ? Lanes.One / (Lanes.One - Simd.Log(chance)) : chance;
    }

    /// <summary>b(s), from L(s) and G(s).</summary>
    public Lanes OnLower(int rank, LanePolyline lower, Lanes s, Lanes height, Lanes chance)
    {
        var (price, mean) = (height / s, Lanes.Zero);
        foreach (var (factor, share) in posts[rank])
        {
            mean += (factor == 1 ? chance : ChanceOf(lower.Reach(price * factor))) * (factor * share);
        }

        return price * mean;
    }

    /// <summary>h(s, r).</summary>
    public Lanes OnHull(int rank, LanePolyline lower, Lanes s, Lanes r, Lanes chance)
    {
        var (price, mean) = (r / s, Lanes.Zero);
        foreach (var (factor, share) in posts[rank])
        {
            var sold = factor < 1 ? ChanceOf(lower.ReachWith(s, r, price * factor))
                : factor > 1 ? ChanceOf(lower.ReachBefore(s, r, price * factor))
                : chance;
            mean += sold * (factor * share);
        }

        return price * mean;
    }
}
