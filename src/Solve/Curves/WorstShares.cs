namespace Erm.Solve.Curves;

/// <summary>What a search has learnt of a rule's worst distributions. It only guides effort.</summary>
/// <param name="Share">The least share found.</param>
/// <param name="Peak">The quantile at which that distribution's revenue peaks.</param>
/// <param name="Peaks">Rising quantiles that span the class's peaks, that one among them.</param>
/// <param name="At">The least share found among the distributions that peak at a quantile.</param>
internal sealed record WorstShares(double Share, double Peak, IReadOnlyList<double> Peaks, Func<double, double> At);
