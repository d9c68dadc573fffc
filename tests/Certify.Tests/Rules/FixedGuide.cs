using Erm.Certificates;
using Erm.Certify.Rules.AffineArithmetic;
using Erm.Certify.Rules.Deviation;

namespace Erm.Tests.Rules;

/// <summary>Always names the same vertices and the same gauge, however ill they suit the cell.</summary>
internal sealed class FixedGuide<T>(int earlier, int later, long[] gauge) : IGuide<T>
    where T : struct, IScalar<T>
{
    /// <summary>Windows of equal width.</summary>
    public static long[] Even(int windows) =>
        [.. Enumerable.Range(0, windows + 1).Select(k => (long)Grid.One * k / windows)];

    public (int Earlier, int Later) Vertices(in Affine<T> s, in Affine<T> r) => (earlier, later);

    public ReadOnlySpan<long> Gauge(int rank, int rival, in Affine<T> start, in Affine<T> end, in Affine<T> h) => gauge;
}
