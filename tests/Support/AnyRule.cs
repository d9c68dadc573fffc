using Erm.Certificates;
using FsCheck;
using FsCheck.Fluent;
using Rationals;

namespace Erm.Tests;

internal static class AnyRule
{
    /// <summary>Reaches zero weights at every rank, ties on coarse curves, and a discount or none.</summary>
    public static Gen<Rule> UpTo(int samples) =>
        from count in Gen.Choose(1, samples)
        from rises in Gen.Elements(0, 1, 2, 2, 2, 7).ArrayOf(count).Where(rises => rises.Sum() > 0)
        from percent in Gen.Elements(100, 100, 94, 50, 10)
        select Rule.Create(
            [.. rises.Select((rise, rank) => (Rational)(rise == 0 ? 0 : rises.Take(rank + 1).Sum()))],
            new Rational(percent, 100),
            part => part);
}
