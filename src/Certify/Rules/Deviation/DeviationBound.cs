using Erm.Certificates;
using Erm.Certify.Rules.AffineArithmetic;
using Rationals;

namespace Erm.Certify.Rules.Deviation;

internal static class DeviationBound
{
    /// <summary>A strip's width is in steps, and the values at its two sides are in units.</summary>
    public const long Scale = 2 * FixedPoint.One * Grid.One;
}

/// <summary>
/// Lemma 28 (the deviation bound): J(L) + ∫ min d dG, from below. Others may cut its strips, and divide and tighten
/// its cells, as they like: <see cref="Value"/> is at most J on each curve of the case, whatever they do.
/// </summary>
internal sealed class DeviationBound<T>
    where T : struct, IScalar<T>
{
    /// <summary>L must not be 0 throughout.</summary>
    public DeviationBound(Guarantee subject, Outline outline)
    {
        Terms = new RuleOnCase<T>(subject, outline);
        Revenue = new RevenueStrip<T>(Terms, 0, Grid.One, next: null);

        // The vertices of an envelope include s = 0 and s = 1.
        var gauge = outline.Lower.Concat(outline.Upper).Select(vertex => vertex.S).Distinct().Order().ToList();
        Deviation = DeviationStrip<T>.Over(Terms, gauge[^2], gauge[^1], next: null);
        for (var k = gauge.Count - 2; k > 0; k--)
        {
            Deviation = DeviationStrip<T>.Over(Terms, gauge[k - 1], gauge[k], Deviation);
        }
    }

    public RuleOnCase<T> Terms { get; }

    /// <summary>The first strip of J(L).</summary>
    public RevenueStrip<T> Revenue { get; }

    /// <summary>The first strip of the deviation.</summary>
    public DeviationStrip<T> Deviation { get; }

    public Rational Value => new(
        Revenue.Onwards().Sum(strip => strip.Bound) + Deviation.Onwards().Sum(strip => strip.Bound),
        DeviationBound.Scale);
}
