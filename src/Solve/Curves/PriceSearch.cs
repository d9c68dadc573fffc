using System.Collections.Concurrent;
using Erm.Certificates;
using Erm.Output;
using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Optimization;

namespace Erm.Solve.Curves;

/// <summary>
/// Local search for the distributions of a class on which a seller does worst. A tuned rule has unlike ones that are
/// almost equally bad, so the search starts from peaks all over their range. It is deterministic, and any thread may
/// call it.
/// </summary>
/// <param name="class">The class to search.</param>
/// <param name="revenue">What the seller earns. It is asked only of distributions whose optimum is 1.</param>
/// <param name="cancellation">Stops the search between two descents.</param>
internal sealed class PriceSearch(
    DistributionClass @class, Func<FloatPrices, double> revenue, CancellationToken cancellation = default)
{
    private const int KinksAtEachPeak = 3;
    private const int MostKinks = 16;
    private const int Finalists = 3;
    private const int MostIterations = 120;
    private const int TrialIterations = 15;
    private const double Difference = 1e-7;
    private const double KinkSpacing = 0.1;
    private const double LeastAngle = 0.01;

    // A kink must lower the share by this much to be kept, and minima nearer than this count as one.
    private const double LeastGain = 1e-7;
    private const double Alike = 1e-5;

    private static readonly double[] NewKinkPlaces = Generate.LinearRange(-3.25, 0.5, 9.0);
    private static readonly double[] NewKinkBends = [0.25, 0.7, 1.3];
    private static readonly double[] FirstBends = [0.1, 0.8, 1.5];

    private readonly ConcurrentDictionary<double, Found> byPeak = new();
    private readonly ConcurrentDictionary<double, Found> freed = new();

    /// <summary>The quantiles of the peaks from which the search starts.</summary>
    public IReadOnlyList<double> Peaks { get; } = @class == DistributionClass.Mhr
        ? [0, 0.1, 0.25, 0.4, 0.5, 0.58, @class.LastPeak()]
        : [0, 0.05, 0.2, 0.4, 0.6, 0.8, 0.9, 0.96, 0.99, 1];

    /// <summary>Shapes with a falling share: by peak, and then by kinks. Each is searched for on demand.</summary>
    public IEnumerable<PeakedShape> WorseAndWorse(Progress? progress = null)
    {
        var (done, stages, least) = (0, Peaks.Count + MostKinks - KinksAtEachPeak, double.PositiveInfinity);
        foreach (var found in Peaks.Select(Freed))
        {
            progress?.Report(++done, stages);
            if (found.Share < least - LeastGain)
            {
                yield return found.Shape;

                // One more kink often meets a target, and is far cheaper than the other peaks.
                var grown = AddKink(found, isPeakFixed: false);
                least = grown.Share;
                yield return grown.Shape;
            }
        }

        var finalists = Minima().Take(Finalists).ToList();
        while (done < stages && finalists.Count > 0)
        {
            var grown = finalists.ConvertAll(found => AddKink(found, isPeakFixed: false));
            var worst = grown.MinBy(found => found.Share);
            (var before, least) = (least, Math.Min(least, worst.Share));

            // One that gains too slowly to catch up with the worst drops out.
            finalists =
            [
                .. from pair in finalists.Zip(grown)
                   let gain = pair.First.Share - pair.Second.Share
                   where gain > LeastGain && pair.Second.Share - (MostKinks * gain) < least
                   select pair.Second,
            ];
            progress?.Report(++done, stages);
            if (least < before)
            {
                yield return worst.Shape;
            }
        }
    }

    /// <summary>The unlike local minima that the peaks lead to, the worst first.</summary>
    public IEnumerable<FloatPrices> LocalWorst() => Minima().Select(found => found.Shape.Prices());

    /// <summary>
    /// The worst distribution found that peaks at q, by a descent from the neighbouring peaks' worst.
    /// </summary>
    /// <param name="q">From 0 to the class's last peak.</param>
    /// <param name="hint">One more shape to descend from.</param>
    public FloatPrices WorstAt(double q, PeakedShape? hint = null)
    {
        double[] neighbours =
            [Peaks.LastOrDefault(peak => peak <= q), Peaks.FirstOrDefault(peak => peak >= q, Peaks[^1])];
        return neighbours.Distinct().Select(peak => AtPeak(peak).Shape).Append(hint).OfType<PeakedShape>()
            .Select(shape => Descend(shape.PeakedAt(q), isPeakFixed: true))
            .MinBy(found => found.Share).Shape.Prices();
    }

    private IEnumerable<Found> Minima() =>
        Peaks.Select(Freed).OrderBy(found => found.Share).DistinctBy(found => Math.Round(found.Share / Alike));

    private Found Freed(double peak) => freed.GetOrAdd(peak, _ => Descend(AtPeak(peak).Shape, isPeakFixed: false));

    private Found AtPeak(double peak) => byPeak.GetOrAdd(peak, _ =>
    {
        var plain = from left in FirstBends
                    from right in FirstBends
                    select PeakedShape.Plain(@class, left, right).PeakedAt(peak);
        var worst = Descend(plain.MinBy(Share)!, isPeakFixed: true);
        var before = double.PositiveInfinity;
        for (var kinks = 0; kinks < KinksAtEachPeak && worst.Share < before; kinks++)
        {
            (before, worst) = (worst.Share, AddKink(worst, isPeakFixed: true));
        }

        return worst;
    });

    private double Share(PeakedShape shape) => revenue(shape.Prices());

    /// <summary>
    /// Tries the new kink that helps most at first, for each of a few bends, and goes on with the best.
    /// </summary>
    private Found AddKink(Found start, bool isPeakFixed)
    {
        // A new kink beside an old one only merges with it.
        var places = (
            from isLeft in (bool[])[true, false]
            from place in NewKinkPlaces
            where start.Shape.Side(isLeft).All(kink => Math.Abs(kink.Place - place) > KinkSpacing)
            select (IsLeft: isLeft, Place: place)).ToList();
        var trial = NewKinkBends
            .Select(bend => places.Select(at => start.Shape.With(at.IsLeft, at.Place, bend)).MinBy(Share)!)
            .Select(shape => Descend(shape, isPeakFixed, TrialIterations))
            .MinBy(found => found.Share);
        var grown = Descend(trial.Shape, isPeakFixed);
        return grown.Share < start.Share - LeastGain ? grown : start;
    }

    private Found Descend(PeakedShape start, bool isPeakFixed, int iterations = MostIterations)
    {
        cancellation.ThrowIfCancellationRequested();
        var (worst, skipped) = (new Found(start, Share(start)), isPeakFixed ? 1 : 0);
        PeakedShape Shape(double[] free) => start with { Numbers = [.. start.Numbers[..skipped], .. free] };
        var objective = ObjectiveFunction.Gradient(vector =>
        {
            var point = vector.ToArray();
            var share = Share(Shape(point));
            worst = share < worst.Share ? new Found(Shape(point), share) : worst;
            return (share, Vector<double>.Build.Dense(point.Length, i =>
                (Share(Shape([.. point[..i], point[i] + Difference, .. point[(i + 1)..]])) - share) / Difference));
        });
        try
        {
            new BfgsMinimizer(1e-7, 1e-10, 1e-10, iterations).FindMinimum(
                objective, Vector<double>.Build.Dense(start.Loosened(LeastAngle, isPeakFixed).Numbers[skipped..]));
        }
        catch (OptimizationException)
        {
            // The best point seen is still worth having.
        }

        return worst with { Shape = worst.Shape.Pruned() };
    }

    private readonly record struct Found(PeakedShape Shape, double Share);
}
