using Erm.Certificates;
using Erm.Certify.Cases;
using Erm.Solve.Curves;

namespace Erm.Solve.Runs;

/// <summary>
/// A guess at how far the worst curve is above the claim, for each position of the peak. It only guides effort.
/// </summary>
internal sealed class Margins
{
    // The excess over the worst curve is close to a parabola, so its square root interpolates well.
    private readonly FloatCurve rootOfExcess = new([0, 1], [0, 0]);

    /// <param name="least">How far the worst curve of all is above the claim.</param>
    /// <param name="ample">From this much on, one margin serves all peaks.</param>
    /// <param name="peaks">Where to sample the excess. The worst curve's own peak should be among them.</param>
    /// <param name="excessAt">How far the worst curve with a given peak is above the worst of all.</param>
    public Margins(double least, double ample, IEnumerable<double> peaks, Func<double, double> excessAt)
    {
        Least = least;
        if (least < ample)
        {
            double[] sampled = [.. peaks.Distinct().Order()];
            var roots = Array.ConvertAll(sampled, peak => Math.Sqrt(Math.Max(0, excessAt(peak))));
            rootOfExcess = new FloatCurve(sampled, roots);
        }
    }

    public double Least { get; }

    public double Within(PeakInterval interval)
    {
        double Sampled(long steps) => Math.Clamp((double)steps / Grid.One, rootOfExcess.Q[0], rootOfExcess.Q[^1]);
        var (low, high) = (Sampled(interval.Low), Sampled(interval.High));
        var root = rootOfExcess.Q.Where(q => low < q && q < high).Append(low).Append(high).Min(rootOfExcess.At);
        return Least + (root * root);
    }
}
