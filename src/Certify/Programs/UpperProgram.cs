using Erm.Certificates;
using Rationals;

namespace Erm.Certify.Programs;

/// <summary>
/// The paper's quadratic program (opt:approx): a midpoint sum for J, over curves with R((k − 1)/n) = 1.
/// </summary>
internal sealed class UpperProgram(int n, int k)
    : MilpProgram(Gauge.Uniform(n), new Rational(k - 1, n), new Rational(k - 1, n))
{
    /// <summary>w(i, j) is 1 where ERM posts the higher sample at the middle of block (i, j).</summary>
    public override IEnumerable<Indicator> Indicators => Triangle(n);

    protected override IEnumerable<Constraint> PeakConstraints =>
        [new($"the peak R[{k - 1}] = 1", LinearForm.R(k - 1) - Rational.One)];

    /// <summary>Lemma 15 (the upper program): α is at least the least optimum over k, less both of these.</summary>
    public static (Rational Scaling, Rational Blocks) ErrorTerms(int n) =>
        (new Rational(2, n - 1), new Rational((5 * n) - 6, n * n));

    public override LinearForm Test(Indicator w) =>
        PriceTest(Gauge.Middle(w.S), Gauge.Mean(w.S), Gauge.Middle(w.T), Gauge.Mean(w.T));

    public override Rational Objective(IReadOnlyList<Rational> revenues, IReadOnlySet<Indicator> ones)
    {
        var means = Enumerable.Range(0, n).Select(i => Gauge.Mean(i).At(revenues)).ToList();
        var posted = Exact.Sum(Indicators.Select(w => means[ones.Contains(w) ? w.S : w.T]));
        return (Exact.Sum(means) + (2 * posted)) / (n * n);
    }
}
