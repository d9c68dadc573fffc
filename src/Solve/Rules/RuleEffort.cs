using Erm.Certificates;

namespace Erm.Solve.Rules;

/// <summary>How finely to work. The estimate and the checker's bound err by about the square of their step.</summary>
/// <param name="Nodes">Quantiles of the roughest estimate.</param>
/// <param name="Steps">Heights at each of them.</param>
/// <param name="LeastRoom">A case whose estimate has less room than this is cheaper to split than to check.</param>
/// <param name="MostRefinements">The most that the checker's bound may need before the case is split after all.</param>
internal readonly record struct RuleEffort(int Nodes, int Steps, double LeastRoom, int MostRefinements)
{
    /// <param name="rule">The rule.</param>
    /// <param name="margin">About how far the worst curve is above the claim.</param>
    public static RuleEffort For(Rule rule, double margin)
    {
        var fineness = 1 / Math.Sqrt(Math.Clamp(margin, 2e-4, 3e-2));
        return new RuleEffort(
            Nodes: 16 * (int)Math.Max(4, 0.5 * fineness),
            Steps: (int)((rule.Discount == 1 ? 1 : 2) * (5 + (fineness / 4))),
            LeastRoom: 0.3 / fineness / fineness,
            MostRefinements: (int)(80 * fineness));
    }
}
