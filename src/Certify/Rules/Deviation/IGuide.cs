using Erm.Certify.Rules.AffineArithmetic;

namespace Erm.Certify.Rules.Deviation;

/// <summary>
/// The choices that are made while a cell is bounded. The caller tests each answer before it uses it, so a bad one
/// can only make the bound weak.
/// </summary>
internal interface IGuide<T>
    where T : struct, IScalar<T>
{
    /// <summary>The number of a vertex of L after s, whose chord to (s, r) is to bound what a discount earns.</summary>
    int LaterVertex(in Affine<T> s, in Affine<T> r);

    /// <summary>The same before s, for a markup.</summary>
    int EarlierVertex(in Affine<T> s, in Affine<T> r);

    /// <summary>Rising places, in steps, at which windows are to end. The first and last should enclose the range.</summary>
    ReadOnlySpan<long> Gauge(int rank, int rival, in Affine<T> start, in Affine<T> end, in Affine<T> h);
}
