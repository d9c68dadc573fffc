using Erm.Solve.Curves;
using ScottPlot;

namespace Erm.Solve.Report.Figures;

/// <summary>A bad curve for each position of the peak, whose share is an upper bound for that peak.</summary>
internal static class PeakWitnesses
{
    private const int Steps = 80;
    private const int Kinks = 3;

    // The search has no coordinates for a kink at an end.
    private const double Margin = 0.001;

    private static readonly Lazy<Coordinates[]> Searched = new(() =>
    [
        .. Enumerable.Range(0, Steps + 1).AsParallel().AsOrdered()
            .Select(step => Math.Clamp((double)step / Steps, Margin, 1 - Margin))
            .Select(peak => new Coordinates(peak, Shown.Position(WithPeak(peak).Share.High))),
    ]);

    public static Coordinates[] Shares => Searched.Value;

    public static Witness WithPeak(double peak)
    {
        var curve = CurveSearch.WorstThrough(peak, Kinks);
        var height = curve.At(peak);

        // Cutting a concave curve off at its height at the peak makes that quantile a maximum.
        var points = curve.Q.Zip(curve.R, (q, r) => (Q: q, R: Math.Min(r, height))).ToList();
        for (var i = 1; i < curve.Q.Length; i++)
        {
            var along = (height - curve.R[i - 1]) / (curve.R[i] - curve.R[i - 1]);
            points.AddRange(along is > 0 and < 1 ? [(double.Lerp(curve.Q[i - 1], curve.Q[i], along), height)] : []);
        }

        points.Sort();
        return Witness.Near(new FloatCurve([.. points.Select(point => point.Q)], [.. points.Select(point => point.R)]));
    }
}
