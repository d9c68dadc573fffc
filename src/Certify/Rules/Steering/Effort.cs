namespace Erm.Certify.Rules.Steering;

/// <summary>How long to refine a bound that is short of its goal, and how long it took.</summary>
/// <param name="mostRefinements">The budget.</param>
/// <param name="givesUp">Stop early if the goal seems out of reach.</param>
internal sealed class Effort(int mostRefinements, bool givesUp)
{
    // Trees were written for other orders of refinement too, and must still pass.
    private const int Allowance = 4;

    public int MostRefinements => mostRefinements;

    public bool GivesUp => givesUp;

    /// <summary>One refinement can multiply a strip's cells, so the work has a limit of its own.</summary>
    public long MostWork { get; init; } = 1 << 24;

    public int Refinements { get; set; }

    public static Effort OfPrecision(int precision) => new(Allowance << precision, givesUp: false);
}
