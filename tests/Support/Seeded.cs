using System.Globalization;
using FsCheck;
using FsCheck.Fluent;

namespace Erm.Tests;

/// <summary>
/// Runs properties from a fixed seed, so that a failure repeats. ERM_SEED gives another seed, and ERM_CASES multiplies
/// the number of cases.
/// </summary>
internal static class Seeded
{
    public const ulong Gamma = 61035;

    public static ulong Seed => Setting("ERM_SEED") ?? 5914;

#if MUTATION
    // A run for each mutant must be short, and needs no small counterexample.
    public static int Cases(int usual) => Math.Max(1, usual / 20);

    public static Arbitrary<T> Shrinking<T>(Arbitrary<T> values) => values.Generator.ToArbitrary();
#else
    public static int Cases(int usual) => usual * (int)(Setting("ERM_CASES") ?? 1);

    public static Arbitrary<T> Shrinking<T>(Arbitrary<T> values) => values;
#endif

    /// <summary>For values that need a generator of their own. The property holds when its assertions pass.</summary>
    public static void ForAll<T>(Arbitrary<T> values, Action<T> assertions, int tests = 100) =>
        Prop.ForAll(Shrinking(values), assertions).Check(Config.QuickThrowOnFailure
            .WithReplay(new Replay(new Rnd(Seed, Gamma), Microsoft.FSharp.Core.FSharpOption<int>.None))
            .WithMaxTest(Cases(tests))
            .WithQuietOnSuccess(true));

    private static ulong? Setting(string name) => Environment.GetEnvironmentVariable(name) switch
    {
        null or "" => null,
        var text when ulong.TryParse(text, CultureInfo.InvariantCulture, out var value) && value > 0 => value,
        var text => throw new FormatException($"{name} must be a whole number from 1, not \"{text}\"."),
    };
}
