using Erm.Certificates;
using Erm.Certify.Cases;
using Erm.Solve.Curves;

namespace Erm.Solve.Envelopes;

/// <summary>
/// A guess at how far the worst curve is above the claim, for each position of the peak. It only guides effort.
/// </summary>
internal sealed class Margins
{
    // Where the claim is this far below every curve, one margin serves all peaks.
    private const double Ample = 0.005;
    private const int SampledKinks = 4;
    private static readonly double[] SampledPeaks = [0.02, 0.1, 0.2, 0.3, 0.4, 0.5, 0.65, 0.75, 0.85];

    private readonly double worstPeak;

    // The excess over the worst curve is close to a parabola, so its square root interpolates well.
    private readonly FloatCurve rootOfExcess;

    public Margins(FloatCurve worst, double claim)
    {
        Least = worst.Share - claim;
        worstPeak = worst.Q[Array.IndexOf(worst.R, worst.R.Max())];
        double RootOfExcess(double peak)
        {
            if (Least >= Ample || peak == worstPeak)
            {
                return 0;
            }

            var curve = CurveSearch.WorstThrough(peak, SampledKinks);
            return Math.Sqrt(Math.Max(0, (curve.Revenue() / curve.At(peak)) - worst.Share));
        }

        double[] peaks = [.. SampledPeaks.Append(worstPeak).Distinct().Order()];
        rootOfExcess = new FloatCurve(peaks, Array.ConvertAll(peaks, RootOfExcess));
    }

    public double Least { get; }

    public double Within(PeakInterval interval)
    {
        var nearest = Math.Clamp(worstPeak, (double)interval.Low / Grid.One, (double)interval.High / Grid.One);
        var root = rootOfExcess.At(Math.Clamp(nearest, SampledPeaks[0], SampledPeaks[^1]));
        return Least + (root * root);
    }
}
