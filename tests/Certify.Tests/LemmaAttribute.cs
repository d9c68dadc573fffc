using FsCheck;
using FsCheck.Fluent;
using FsCheck.Xunit;
using Rationals;

namespace Erm.Tests;

/// <summary>
/// FsCheck's [Property], with the suite's seed. A parameter may be a curve, a case, or a Rational in [0, 1].
/// </summary>
[AttributeUsage(AttributeTargets.Method)]
public sealed class LemmaAttribute : PropertyAttribute
{
    public LemmaAttribute(int cases = 100)
    {
        Cases = cases;
        (MaxTest, Replay, QuietOnSuccess) = (Seeded.Cases(cases), $"{Seeded.Seed},{Seeded.Gamma}", true);
        Arbitrary = [typeof(Samples)];
    }

    public int Cases { get; }

    internal static class Samples
    {
        public static Arbitrary<SampleCurve> Curves() => Seeded.Shrinking(SampleCurve.Any);

        public static Arbitrary<SampleCase> CasesWithCurves() => Seeded.Shrinking(SampleCase.Any);

        public static Arbitrary<Rational> Fractions() => SampleCurve.Fractions.ToArbitrary();
    }
}
