using Erm.Certificates;
using Rationals;

namespace Erm.Certify.Rules;

/// <summary>Lemmas 34 and 44 (peak shift), for any rule on N samples. Each root is rounded up to hundredths.</summary>
internal static class PeakShift
{
    /// <summary>Γ, which bounds the second derivative of the revenue along a shift.</summary>
    public static Rational Curvature(DistributionClass @class, int n) =>
        (@class == DistributionClass.Mhr ? OnMhr(n) : OnRegular(n)).CanonicalForm;

    /// <summary>How far the curves under a ceiling must exceed the claim. It is 0 at the ceiling 1.</summary>
    public static Rational Surcharge(Rational curvature, long ceiling)
    {
        var m = Grid.Value(ceiling);
        return (curvature * (m - 1) * (m - 1) / 8).CanonicalForm;
    }

    // (1 + √(1 + 4N/3) + √(N/5 + 2N(N − 1)/9))/2
    private static Rational OnRegular(int n) =>
        (1 + RootUp(1 + new Rational(4 * n, 3)) + RootUp(new Rational(n, 5) + new Rational(2 * n * (n - 1), 9))) / 2;

    // 1.05·(√(2N² + 3N)/2 + √(1 + 4N)) + 2.25
    private static Rational OnMhr(int n) =>
        (new Rational(105, 100) * ((RootUp((2 * n * n) + (3 * n)) / 2) + RootUp(1 + (4 * n)))) + new Rational(225, 100);

    private static Rational RootUp(Rational square) =>
        Enumerable.Range(0, 10_000).Select(hundredths => new Rational(hundredths, 100)).First(x => x * x >= square);
}
