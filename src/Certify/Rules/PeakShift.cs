using Erm.Certificates;
using Rationals;

namespace Erm.Certify.Rules;

/// <summary>Lemma 34 (peak shift), for any rule on N samples.</summary>
internal static class PeakShift
{
    /// <summary>Γ = (1 + √(1 + 4N/3) + √(N/5 + 2N(N − 1)/9))/2, with each root rounded up to hundredths.</summary>
    public static Rational Curvature(int n) =>
        ((1 + RootUp(1 + new Rational(4 * n, 3)) + RootUp(new Rational(n, 5) + new Rational(2 * n * (n - 1), 9))) / 2)
        .CanonicalForm;

    /// <summary>How far the curves under a ceiling must exceed the claim. It is 0 at the ceiling 1.</summary>
    public static Rational Surcharge(Rational curvature, long ceiling)
    {
        var m = Grid.Value(ceiling);
        return (curvature * (m - 1) * (m - 1) / 8).CanonicalForm;
    }

    private static Rational RootUp(Rational square) =>
        Enumerable.Range(0, 10_000).Select(hundredths => new Rational(hundredths, 100)).First(x => x * x >= square);
}
