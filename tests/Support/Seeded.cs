using FsCheck;
using FsCheck.Fluent;

namespace Erm.Tests;

/// <summary>Runs an FsCheck property from a fixed seed, so that a failure repeats.</summary>
internal static class Seeded
{
    private static readonly Rnd Seed = new(5914, 61035);

    /// <summary>The property holds when its assertions pass.</summary>
    public static void ForAll<T>(Arbitrary<T> values, Action<T> assertions, int tests = 100) =>
        Prop.ForAll(values, assertions).Check(Config.QuickThrowOnFailure
            .WithReplay(new Replay(Seed, Microsoft.FSharp.Core.FSharpOption<int>.None))
            .WithMaxTest(tests)
            .WithQuietOnSuccess(true));
}
