using Erm.Certificates;
using Erm.Certify.Cases;

namespace Erm.Solve.Rules;

/// <summary>How finely to work. The estimate and the checker's bound err by about the square of their step.</summary>
/// <param name="Nodes">Quantiles of the roughest estimate.</param>
/// <param name="Steps">Heights at each of them.</param>
/// <param name="Margin">About how far the worst curve is above the claim.</param>
/// <param name="MostRefinements">The most that the checker's bound may need before the case is split after all.</param>
internal readonly record struct RuleEffort(int Nodes, int Steps, double Margin, int MostRefinements)
{
    // Shares of the margin, and the number of points that halves the first.
    private const double MostRoom = 0.8;
    private const double LeastRoom = 0.04;
    private const double PointsToHalve = 6;

    // The checker's roundings cost nearly this much, however long it refines.
    private const double Rounding = 3e-5;

    public static RuleEffort For(Rule rule, double margin)
    {
        margin = Math.Clamp(margin, 2e-4, 3e-2);
        var fineness = 1 / Math.Sqrt(margin);
        return new RuleEffort(
            Nodes: 16 * (int)Math.Max(4, 0.5 * fineness),
            Steps: (int)((rule.Discount == 1 ? 1 : 2) * (5 + (fineness / 4))),
            margin,
            MostRefinements: (int)(80 * fineness));
    }

    /// <summary>
    /// A case whose estimate has less room than this is cheaper to split than to check. Deep down, splits gain little.
    /// </summary>
    public double RoomFor(Case @case)
    {
        var points = @case.LowerPoints.Count() + @case.UpperPoints.Count();
        return Rounding + (Margin * Math.Max(LeastRoom, MostRoom * Math.Pow(2, -points / PointsToHalve)));
    }
}
