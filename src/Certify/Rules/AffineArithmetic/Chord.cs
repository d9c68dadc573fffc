using Erm.Certificates;

namespace Erm.Certify.Rules.AffineArithmetic;

/// <summary>
/// Lemma 30 (chords): on some range, a function is at most Under below, and at most Over above, the line that runs
/// from AtStart to AtEnd. All are in steps of the grid.
/// </summary>
internal readonly record struct Chord(long AtStart, long AtEnd, long Under, long Over)
{
    /// <summary>That function of x, where x truly lies in the range from start to end, and start is less.</summary>
    public Affine<T> Of<T>(in Affine<T> x, long start, long end)
        where T : struct, IScalar<T>
    {
        var slope = T.Over(Steps.Of<T>(AtEnd - AtStart), Steps.Of<T>(end - start));
        var roundingOfSlope = T.OfUnits(((end - start) >> Grid.Bits) + 1);
        return (slope * (x - Affine<T>.Of(Steps.Of<T>(start))))
            + Affine<T>.Between(Steps.Of<T>(AtStart - Under) - roundingOfSlope, Steps.Of<T>(AtStart + Over));
    }
}
