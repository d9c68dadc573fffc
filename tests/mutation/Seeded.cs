using FsCheck;
using FsCheck.Fluent;

namespace Erm.Tests;

/// <summary>Stands in for tests/Support/Seeded.cs: the same seed, a twentieth of the cases, and no shrinking.</summary>
internal static class Seeded
{
    private static readonly Rnd Seed = new(5914, 61035);

    public static void ForAll<T>(Arbitrary<T> values, Action<T> assertions, int tests = 100) =>
        Prop.ForAll(values.Generator.ToArbitrary(), assertions).Check(Config.QuickThrowOnFailure
            .WithReplay(new Replay(Seed, Microsoft.FSharp.Core.FSharpOption<int>.None))
            .WithMaxTest(Math.Max(1, tests / 20))
            .WithQuietOnSuccess(true));
}
