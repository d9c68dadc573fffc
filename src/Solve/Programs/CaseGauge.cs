using Erm.Certificates;
using Erm.Certificates.Geometry;
using Erm.Certificates.Programs;
using Erm.Certify.Cases;
using Erm.Solve.Curves;
using Erm.Solve.Envelopes;
using Rationals;

namespace Erm.Solve.Programs;

/// <summary>
/// Chooses gauges for a case. The tight program loses only in the blocks that the border P(x) = 2P(y) crosses, so
/// strips are narrow where that border is long and the two revenues on it differ much.
/// </summary>
internal static class CaseGauge
{
    private const int EstimateNodes = 256;
    private const int Prices = 2000;
    private const long NarrowestStrip = Grid.One >> 12;

    // The MILP knows more than the estimate that gives the room, so the first gauge may lose more than that.
    private const double FirstLossOverRoom = 1.5;

    /// <summary>Each gauge loses at most tightening times what the last did.</summary>
    public static IEnumerable<IReadOnlyList<long>> FromCoarseToFine(Case @case, Rational target, double tightening)
    {
        var envelope = new Envelope(@case);
        List<long> gauge =
        [
            .. envelope.Lower.Select(vertex => vertex.Q)
                .Concat(@case.UpperPoints.Select(point => point.Q))
                .Concat([@case.Peak.Low, @case.Peak.High])
                .Distinct()
                .Order(),
        ];
        if (envelope.IsEmpty)
        {
            yield return gauge;
            yield break;
        }

        var estimator = new Estimator(EstimateNodes);
        var allowed = FirstLossOverRoom * (estimator.Estimate(envelope) - Approximately.Double(target));
        var floor =
            envelope.Lower.Select(vertex => new CurvePoint(Grid.Value(vertex.Q), Grid.Value(vertex.R))).ToList();
        var raised = estimator.Quantiles.Zip(estimator.Minimiser, (q, r) => new CurvePoint(OnGrid(q), OnGrid(r)));
        List<(double Q, double Mass)> border = [.. Border(floor), .. Border(ConcaveHull.Of([.. floor, .. raised]))];

        // On average half of a crossed block is lost, and counts twice. The two curves share the blame.
        double Loss(long u, long v) =>
            (v - u) * border.Sum(step => u < step.Q && step.Q <= v ? step.Mass : 0) / (2 * Grid.One);
        var losses = gauge.Zip(gauge.Skip(1), Loss).ToList();
        for (var tried = 0; ; allowed = tightening * losses.Sum())
        {
            while (losses.Sum() > allowed && losses.Count < MilpLimits.Strips)
            {
                var (i, _) = losses.Index().MaxBy(
                    strip => gauge[strip.Index + 1] - gauge[strip.Index] > NarrowestStrip ? strip.Item : -1);
                gauge.Insert(i + 1, (gauge[i] + gauge[i + 1]) / 2);
                losses[i] = Loss(gauge[i], gauge[i + 1]);
                losses.Insert(i + 1, Loss(gauge[i + 1], gauge[i + 2]));
            }

            if (gauge.Count == tried)
            {
                yield break;
            }

            tried = gauge.Count;
            yield return [.. gauge];
        }
    }

    private static Rational OnGrid(float value) => Grid.Value((long)(value * Grid.One));

    /// <summary>
    /// Walks along the border. Each step weighs on the quantile of one sample by how far the other moves.
    /// </summary>
    private static IEnumerable<(double Q, double Mass)> Border(List<CurvePoint> points)
    {
        var curve = FloatCurve.Of(points);
        var (lastX, lastY) = (0.0, 0.0);
        for (var step = 1; step < Prices; step++)
        {
            var price = (double)step / (Prices - step);
            var (x, y) = (curve.QuantileOf(2 * price), curve.QuantileOf(price));
            var difference = Math.Abs(curve.At(x) - curve.At(y));
            yield return (x * Grid.One, difference * (y - lastY));
            yield return (y * Grid.One, difference * (x - lastX));
            (lastX, lastY) = (x, y);
        }
    }
}
