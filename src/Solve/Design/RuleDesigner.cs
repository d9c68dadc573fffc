using Erm.Certificates;
using Erm.Output;
using Erm.Solve.Curves;
using Erm.Solve.Rules.Witnesses;
using MathNet.Numerics;

namespace Erm.Solve.Design;

/// <summary>
/// Designs a rule in floating point. It keeps a pool of bad distributions, chooses the rule that does best on the pool,
/// adds that rule's worst distributions, and repeats. It is deterministic, and proves nothing.
/// </summary>
/// <param name="subject">The class, and the number of samples.</param>
/// <param name="worthwhile">The least gain in share for which a rule may be made less simple.</param>
/// <param name="cancellation">Stops the design between two descents.</param>
internal sealed class RuleDesigner(BestGuarantee subject, double worthwhile, CancellationToken cancellation)
{
    private const int MostRounds = 10;
    private const int LeastPlaces = 2;
    private const int MostPlaces = 5;

    // From 0.6 to 4.5 times the price of the rule without a lottery, 2% apart.
    private static readonly double[] LogFactors = Generate.LinearRange(-0.5, 0.02, 1.5);

    private readonly List<FloatPrices> pool = [];

    public Rule Design(Terminal terminal)
    {
        using var progress = terminal.Progress("designing a rule", "kinds of rule");
        var freedoms = Enum.GetValues<Freedom>()
            .Where(freedom => subject.Samples > 1 || freedom != Freedom.MultiplierForEachRank).ToList();
        var best = Attacked(Draft.First(subject.Samples));
        foreach (var (done, freedom) in freedoms.Index())
        {
            var toBeat = best.Share + (done == 0 ? 0 : worthwhile);
            void Report(double share) => progress.Report(done, freedoms.Count, $", near {share:F4}");
            best = Play(freedom, best.Draft, toBeat, Report) ?? best;
        }

        return Enumerable.Range(LeastPlaces, MostPlaces - LeastPlaces).Select(best.Draft.Rounded)
            .FirstOrDefault(rule => OnPool(new FloatRule(rule)) >= best.Share - (worthwhile / 2))
            ?? best.Draft.Rounded(MostPlaces);
    }

    /// <summary>The best draft with this freedom, or null if none beats the share given.</summary>
    private (Draft Draft, double Share)? Play(Freedom freedom, Draft start, double toBeat, Action<double> report)
    {
        (Draft Draft, double Share)? best = null;
        for (var (round, draft) = (0, start); round < MostRounds; round++)
        {
            // No rule does better on the whole class than on the pool.
            draft = BestOnPool(freedom, freedom == Freedom.Lottery ? WithLottery(start) : best?.Draft ?? draft);
            if (OnPool(draft.Estimate()) <= (best?.Share + (worthwhile / 8) ?? toBeat))
            {
                break;
            }

            var tried = Attacked(draft);
            best = tried.Share > (best?.Share ?? toBeat) ? tried : best;
            report(best?.Share ?? toBeat);
        }

        return best;
    }

    /// <summary>Adds the draft's worst distributions to the pool.</summary>
    private (Draft Draft, double Share) Attacked(Draft draft)
    {
        var estimate = draft.Estimate();
        pool.AddRange(new PriceSearch(subject.Class, estimate.Revenue, cancellation).LocalWorst());
        return (draft, OnPool(estimate));
    }

    private double OnPool(FloatRule rule) => pool.Min(rule.Share);

    private Draft BestOnPool(Freedom freedom, Draft start)
    {
        Draft At(double[] point) => Draft.At(point, subject.Samples, freedom);
        return At(Descent.BySimplex(start.Coordinates(freedom), [0.2, 0.05], 1e-7, 150, point =>
        {
            cancellation.ThrowIfCancellationRequested();
            return -OnPool(At(point).Estimate());
        }));
    }

    /// <summary>The best lottery on the pool, gathered into two factors where its support has the widest gap.</summary>
    private Draft WithLottery(Draft plain)
    {
        var choices = Array.ConvertAll(LogFactors, log => plain.Times(Math.Exp(log)).Estimate());
        var shares = pool.ConvertAll(prices => Array.ConvertAll(choices, rule => rule.Share(prices)));
        var chances = MatrixGame.BestChances(shares);
        (double Log, double Chance)[] support = [.. LogFactors.Zip(chances).Where(draw => draw.Second > 1e-9)];
        if (support.Length == 1)
        {
            return plain.Times(Math.Exp(support[0].Log)) with { Chance = 0.5 };
        }

        static double Mean((double Log, double Chance)[] draws) =>
            Math.Exp(draws.Sum(draw => draw.Log * draw.Chance) / draws.Sum(draw => draw.Chance));
        var cut = Enumerable.Range(1, support.Length - 1).MaxBy(i => support[i].Log - support[i - 1].Log);
        var (low, high) = (support[..cut], support[cut..]);
        return plain.Times(Mean(low)) with { Markup = Mean(high) / Mean(low), Chance = high.Sum(draw => draw.Chance) };
    }
}
