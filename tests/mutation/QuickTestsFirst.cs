using Xunit.Sdk;
using Xunit.v3;

[assembly: Parallelization(Mode = ParallelMode.None)]
[assembly: TestCollectionOrderer<Erm.Tests.QuickTestsFirst>]

namespace Erm.Tests;

/// <summary>A run stops at its first failure, so the order of the classes decides what a mutant costs.</summary>
public sealed class QuickTestsFirst : ITestCollectionOrderer
{
    private static readonly string[] Order =
    [
        "ExactNumberTests", "Pinned", "Enclosure", "EnvelopeTests", "EvalTests", "ErmRevenueTests", "SignOffTextTests",
        "FixtureTests", "SignOffTests", "PeakShiftTests", "AcceptanceTests", "RejectionTests", "ChordTests",
        "AffineTests", "DeviationTests", "MhrTests",
    ];

    public IReadOnlyCollection<T> OrderTestCollections<T>(IReadOnlyCollection<T> testCollections)
        where T : ITestCollection =>
        [.. testCollections.OrderBy(collection => Order
            .TakeWhile(name => !collection.TestCollectionDisplayName.Contains(name, StringComparison.Ordinal)).Count())];
}
