using Erm.Certificates;
using Erm.Certify.Rules.AffineArithmetic;
using Erm.Certify.Rules.Deviation;

namespace Erm.Certify.Rules.Steering;

/// <summary>
/// A strip that waits to be refined. Figures are in multiples of 1/<see cref="DeviationBound.Scale"/>.
/// </summary>
internal abstract record OpenStrip(long Bound, long Doubt)
{
    /// <summary>What a refinement promises, for its cost.</summary>
    public abstract long Urgency { get; }

    /// <summary>The strips that it becomes, or none if it cannot be refined.</summary>
    public abstract OpenStrip[] Refined();
}

/// <summary>A part of J(L), which is simply halved.</summary>
internal sealed record OpenRevenue<T>(RevenueStrip<T> Strip)
    : OpenStrip(Strip.Bound, 2 * (Strip.V - Strip.U) * Strip.Integrand.Error.Units)
    where T : struct, IScalar<T>
{
    // It costs so much less than a strip of cells that its doubt counts for this many times more.
    private const int Cheapness = 5;

    public override long Urgency => Cheapness * Doubt;

    public override OpenStrip[] Refined() => Strip.V - Strip.U > 1
        ? [new OpenRevenue<T>(Strip.CutAt((Strip.U + Strip.V) / 2)), new OpenRevenue<T>(Strip)]
        : [];
}
