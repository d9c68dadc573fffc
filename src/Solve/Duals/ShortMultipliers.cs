using Erm.Certificates.Duals;
using Erm.Solve.Programs;

namespace Erm.Solve.Duals;

/// <summary>Spends what a leaf has to spare on a short certificate. Small multipliers round to 0, and go.</summary>
internal static class ShortMultipliers
{
    private const int MostBits = 40;

    // Covers the difference between the estimate, in doubles, and the checker's exact bound.
    private const double Clearance = 1e-10;

    /// <returns>The leaf with the fewest bits that reaches the goal, or null if none does.</returns>
    public static BranchNode.Leaf? Reaching(
        double goal, LinearModel model, IReadOnlyDictionary<int, int> @fixed, double[] multipliers)
    {
        var positive = multipliers.Index().Where(y => y.Item > 0).ToList();
        BranchNode.Leaf Rounded(int bits) => new(bits,
        [
            .. positive.Select(y => new Multiplier(y.Index, (long)Math.Round(Math.ScaleB(y.Item, bits))))
                .Where(y => y.Steps > 0),
        ]);
        var largest = multipliers.Max();
        return Enumerable.Range(0, MostBits + 1)
            .TakeWhile(bits => Math.ScaleB(largest, bits) < long.MaxValue / 2)
            .Select(Rounded)
            .FirstOrDefault(leaf => Estimate(model, @fixed, leaf) >= goal + (Clearance * Math.Max(1, largest)));
    }

    /// <summary>Lemma 20 (the dual bound), in floating point.</summary>
    private static double Estimate(LinearModel model, IReadOnlyDictionary<int, int> @fixed, BranchNode.Leaf leaf)
    {
        var (constant, weights) = (0.0, new double[model.Variables.Count]);
        void Add(double factor, Affine form)
        {
            constant += factor * form.Constant;
            foreach (var (variable, weight) in form.Terms)
            {
                weights[variable] += factor * weight;
            }
        }

        Add(1, model.Objective);
        foreach (var (row, steps) in leaf.Multipliers)
        {
            Add(-Math.ScaleB(steps, -leaf.Bits), model.Rows[(int)row]);
        }

        return constant
            + weights.Select((weight, i) => @fixed.TryGetValue(i, out var value) ? value * weight : Math.Min(0, weight))
                .Sum();
    }
}
