namespace Erm.Solve.Envelopes;

/// <summary>How finely to work. The estimate and the checker's bound both err by the square of their step.</summary>
/// <param name="Nodes">Nodes of the estimate.</param>
/// <param name="LeastRoom">A case whose estimate has less room than this is cheaper to split than to check.</param>
/// <param name="MostBisections">The most that the checker's bound may need before the case is split after all.</param>
internal readonly record struct Effort(int Nodes, double LeastRoom, int MostBisections)
{
    /// <summary>The integer form loses about 3·10⁻⁶ to rounding, however many leaves there are.</summary>
    public const double FinestMargin = 5e-6;

    /// <summary>About in proportion to the time that a slice takes.</summary>
    public long Cost => (long)MostBisections * MostBisections;

    /// <param name="margin">About how far the worst curve is above the claim.</param>
    public static Effort For(double margin)
    {
        var fineness = 1 / Math.Sqrt(Math.Clamp(margin, 1e-5, 2e-3));
        return new Effort(
            Nodes: 32 * (int)Math.Max(8, 4.5 * fineness / 32),
            LeastRoom: 0.25 / fineness / fineness,
            MostBisections: (int)(25 * fineness));
    }
}
