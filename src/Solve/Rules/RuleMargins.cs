using Erm.Certificates;
using Erm.Certify.Cases;
using Erm.Solve.Curves;

namespace Erm.Solve.Rules;

/// <summary>
/// A guess at how far a rule's worst curve is above the claim, for each position of the peak. It only guides effort.
/// </summary>
internal sealed class RuleMargins
{
    // Where the claim is this far below every curve, one margin serves all peaks.
    private const double Ample = 0.015;

    // The excess over the worst curve is close to a parabola, so its square root interpolates well.
    private readonly FloatCurve rootOfExcess = new([0, 1], [0, 0]);

    public RuleMargins(Rule rule, FloatCurve worst, double claim)
    {
        var (revenue, curves) = (new FloatRule(rule), new RuleCurveSearch(rule));
        var share = revenue.Share(worst);
        double RootOfExcess(double peak)
        {
            var curve = peak == worst.Peak ? worst : curves.WorstThrough(peak);
            return Math.Sqrt(Math.Max(0, (revenue.Revenue(curve) / curve.At(peak)) - share));
        }

        Least = Math.Max(1e-5, share - claim);
        if (Least < Ample)
        {
            double[] peaks = [.. RuleCurveSearch.Peaks.Append(worst.Peak).Distinct().Order()];
            rootOfExcess = new FloatCurve(peaks, Array.ConvertAll(peaks, RootOfExcess));
        }
    }

    public double Least { get; }

    public double Within(PeakInterval interval)
    {
        var (low, high) = ((double)interval.Low / Grid.One, (double)interval.High / Grid.One);
        var root = rootOfExcess.Q.Where(q => low < q && q < high).Append(low).Append(high).Min(rootOfExcess.At);
        return Least + (root * root);
    }
}
