using Erm.Certify.Rules.AffineArithmetic;

namespace Erm.Certify.Rules.Deviation;

/// <summary>
/// The choices that are made while a cell is bounded. The caller tests each answer before it uses it, so a bad one
/// can only make the bound weak.
/// </summary>
internal interface IGuide<T>
    where T : struct, IScalar<T>
{
    /// <summary>
    /// The numbers of a vertex of L on each side of s, whose chords to (s, r) are to stand for the hull.
    /// </summary>
    (int Earlier, int Later) Vertices(in Affine<T> s, in Affine<T> r);

    /// <summary>
    /// Rising places, in steps, at which windows are to end. The first and last should enclose the range.
    /// </summary>
    ReadOnlySpan<long> Gauge(int rank, int rival, in Affine<T> start, in Affine<T> end, in Affine<T> h);
}
