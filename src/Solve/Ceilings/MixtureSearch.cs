using Erm.Certificates;
using Erm.Output;
using Erm.Solve.Curves;
using MathNet.Numerics.Optimization;

namespace Erm.Solve.Ceilings;

/// <summary>
/// Looks for a mixture on which the best seller does badly. It starts from one distribution, and each round adds a
/// kink to each, or the distribution that most hurts the present seller. It is deterministic.
/// </summary>
/// <param name="subject">The class, and one or two samples.</param>
/// <param name="isRough">Takes a lattice half as fine, which is quicker and may lose a few ten-thousandths.</param>
/// <param name="cancellation">Stops the search within a descent.</param>
internal sealed class MixtureSearch(BestGuarantee subject, bool isRough, CancellationToken cancellation)
{
    private const int Rounds = 10;
    private const int MostDistributions = 4;
    private const int MostIterations = 150;
    private const double NewChance = 0.1;
    private const double LeastGain = 2e-6;
    private const double Nudge = 1e-6;

    private readonly int steps = (subject.Samples == 1 ? 96 : 32) / (isRough ? 2 : 1);

    // A softer seller has fewer local minima, so the descents go from soft to hard.
    private readonly double[] softnesses = subject.Samples == 1 ? [3e-3, 1e-3, 2e-4, 4e-5, 1e-5] : [1e-4];

    // A coarse lattice hides sharp features from the seller, so the search must pay for them.
    private readonly double roughnessPrice = subject.Samples == 1 ? 2.5e-7 : 2e-5;

    /// <summary>Each is better than the last, and is searched for on demand.</summary>
    public IEnumerable<FoundMixture> BetterAndBetter(Progress progress)
    {
        var best = Shape.Seeds.Select(seed => Polish([new Part(0, seed)])).MinBy(Cost)!;
        for (var round = 1; ; round++)
        {
            var found = Describe(best);
            yield return found;
            progress.Report(round, Rounds, $", near {found.Share:F6}");
            var next = round < Rounds ? Pruned(Growths(best).Select(Polish).MinBy(Cost)!) : best;
            if (Cost(next) > Cost(best) - LeastGain)
            {
                yield break;
            }

            best = next;
        }
    }

    private static double[] Chances(Part[] parts)
    {
        var most = parts.Max(part => part.LogOdds);
        var odds = Array.ConvertAll(parts, part => Math.Exp(part.LogOdds - most));
        return Array.ConvertAll(odds, one => one / odds.Sum());
    }

    private static double[] Descend(double[] start, Func<double[], (double Cost, double[] Gradient)> evaluate) =>
        Descent.ByGradient(start, new BfgsMinimizer(1e-7, 1e-7, 1e-11, MostIterations), evaluate);

    private IEnumerable<Part[]> Growths(Part[] parts)
    {
        var seller = Seller(parts, softnesses[0]);
        Shape Worst(IEnumerable<Shape> shapes) => shapes.MinBy(shape => CostOf(seller, shape))!;
        yield return Array.ConvertAll(parts, part => part with { Shape = part.Shape.Extended() });

        // With one sample no mixture that we have tried beats a single distribution, and every bend is cheap to try.
        if (subject.Samples == 1)
        {
            foreach (var bent in parts[0].Shape.Bent())
            {
                yield return [new Part(0, bent)];
            }

            yield break;
        }

        yield return Array.ConvertAll(parts, part => part with { Shape = Worst(part.Shape.Bent()) });
        if (parts.Length < MostDistributions)
        {
            var worst = Worst(Shape.Seeds.Select(seed =>
                new Shape(Descend(seed.Coordinates, point => Slopes(seller, new Shape(point))))));
            var old = parts.Zip(Chances(parts), (part, chance) => part with { LogOdds = Math.Log(chance) });
            yield return [.. old, new(Math.Log(NewChance), worst)];
        }
    }

    /// <summary>Without the kinks that gain next to nothing.</summary>
    private Part[] Pruned(Part[] parts)
    {
        var allowed = Cost(parts) + (LeastGain / 2);
        for (var k = 0; k < parts.Length; k++)
        {
            for (var kink = parts[k].Shape.Kinks; kink > 0; kink--)
            {
                Part[] simpler = [.. parts];
                simpler[k] = parts[k] with { Shape = parts[k].Shape.Without(kink) };
                parts = Cost(simpler) <= allowed ? simpler : parts;
            }
        }

        return parts;
    }

    private Part[] Polish(Part[] parts)
    {
        Part[] At(double[] point)
        {
            var at = 0;
            return Array.ConvertAll(parts, part =>
                new Part(point[at++], new Shape(point[at..(at += part.Shape.Coordinates.Length)])));
        }

        double[] start = [.. parts.SelectMany(part => part.Shape.Coordinates.Prepend(part.LogOdds))];
        return At(softnesses.Aggregate(start, (from, softness) => Descend(from, point => Slopes(At(point), softness))));
    }

    /// <summary>As the seller's reply is the best, the gradient is the same as if she kept it.</summary>
    private (double Cost, double[] Gradient) Slopes(Part[] parts, double softness)
    {
        var (seller, chances) = (Seller(parts, softness), Chances(parts));
        var each = Array.ConvertAll(parts, part => Slopes(seller, part.Shape));
        var mean = chances.Zip(each, (chance, one) => chance * one.Cost).Sum();
        var gradient = each.SelectMany((one, k) =>
            one.Gradient.Prepend(one.Cost - mean).Select(slope => chances[k] * slope));
        return (1 - seller.SoftRegret + (roughnessPrice * Surcharge(parts)), [.. gradient]);
    }

    private (double Cost, double[] Gradient) Slopes(FloatSeller seller, Shape shape)
    {
        cancellation.ThrowIfCancellationRequested();
        return Descent.Differences(shape.Coordinates, Nudge, point => CostOf(seller, new Shape(point)));
    }

    private double CostOf(FloatSeller seller, Shape shape)
    {
        var prices = shape.Prices(subject.Class);
        return 1 - seller.RegretOn(new FloatCells(prices, steps))
            + (roughnessPrice * FloatCells.Surcharge(prices, subject.Samples));
    }

    private double Cost(Part[] parts) => 1 - Seller(parts, softnesses[^1]).Regret + (roughnessPrice * Surcharge(parts));

    private FoundMixture Describe(Part[] parts) =>
        new(Priced(parts), 1 - Seller(parts, softnesses[^1]).Regret, Surcharge(parts));

    private (double Chance, FloatPrices Prices)[] Priced(Part[] parts) =>
        [.. Chances(parts).Zip(parts.Select(part => part.Shape.Prices(subject.Class)))];

    private double Surcharge(Part[] parts) =>
        Priced(parts).Sum(part => part.Chance * FloatCells.Surcharge(part.Prices, subject.Samples));

    private FloatSeller Seller(Part[] parts, double softness) => new(
        subject.Samples,
        steps,
        Array.ConvertAll(Priced(parts), part => (part.Chance, new FloatCells(part.Prices, steps))),
        softness);

    private sealed record Part(double LogOdds, Shape Shape);
}
