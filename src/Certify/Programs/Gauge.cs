using Erm.Certificates.Programs;
using Rationals;

namespace Erm.Certify.Programs;

/// <summary>Quantiles q₀ to qₙ. Strip i is [qᵢ, qᵢ₊₁]. Indices start at 0, where the paper's start at 1.</summary>
internal sealed class Gauge(IReadOnlyList<Rational> points)
{
    public IReadOnlyList<Rational> Points => points;

    public int Strips => points.Count - 1;

    public Rational this[int i] => points[i];

    public static Gauge Uniform(int strips) => new([.. Steps(0, 1, strips), 1]);

    /// <summary>
    /// The paper's gauge for the peak interval [(k − 1)/N, k/N]: m equal strips before it, the rest after.
    /// </summary>
    public static Gauge Around(MilpFamily.Lower family, int k)
    {
        var (n, peaks) = (family.Strips, family.Peaks);
        var power = family.Gauge == GaugeRule.Square && 2 * k < peaks ? 2 : 1;
        Rational Imbalance(int m) => Rational.Abs(
            ((k - 1) / Rational.Pow(m, power)) - ((peaks - k) / Rational.Pow(n - m - 1, power)));
        var before = k == 1 ? 0 : k == peaks ? n - 1 : Enumerable.Range(2, n - 3).MinBy(Imbalance);
        var (a, b) = (new Rational(k - 1, peaks), new Rational(k, peaks));
        return new Gauge([.. Steps(0, a, before), a, .. Steps(b, 1, n - before - 1), 1]);
    }

    /// <summary>The index of a point, or −1.</summary>
    public int IndexOf(Rational q) => points.ToList().FindIndex(point => point == q);

    public Rational Width(int strip) => (points[strip + 1] - points[strip]).CanonicalForm;

    public Rational Middle(int strip) => ((points[strip] + points[strip + 1]) / 2).CanonicalForm;

    /// <summary>R̄(q), for q in the strip, where R̄ interpolates the revenues at the points.</summary>
    public LinearForm Interpolate(int strip, Rational q)
    {
        var along = ((q - points[strip]) / Width(strip)).CanonicalForm;
        return new LinearForm(0, [(strip, 1 - along), (strip + 1, along)]);
    }

    /// <summary>The mean of R̄ over a strip.</summary>
    public static LinearForm Mean(int strip) => new Rational(1, 2) * (LinearForm.R(strip) + LinearForm.R(strip + 1));

    private static IEnumerable<Rational> Steps(Rational from, Rational to, int count) =>
        Enumerable.Range(0, count).Select(i => (from + ((to - from) * i / count)).CanonicalForm);
}
