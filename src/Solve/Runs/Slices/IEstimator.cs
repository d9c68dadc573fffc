using Erm.Certify.Cases;

namespace Erm.Solve.Runs;

/// <summary>
/// Estimates a route's bound on a case, and says where it loses. The arrays are about the last case estimated.
/// </summary>
internal interface IEstimator
{
    /// <summary>They rise, and never change.</summary>
    float[] Quantiles { get; }

    /// <summary>L at each quantile.</summary>
    float[] Floor { get; }

    /// <summary>The height at each quantile that is worst for the bound.</summary>
    float[] Minimiser { get; }

    /// <summary>What each quantile costs the bound, because its height is free to leave L.</summary>
    float[] Loss { get; }

    /// <summary>Infinite for an empty case.</summary>
    double Estimate(Case @case);
}
