using Erm.Certificates;
using Rationals;

namespace Erm.Tests.Rules;

/// <summary>Lemma 26, and what it takes from the notation.</summary>
public class TupleTests
{
    [Fact]
    public void EachTupleEarnsAtLeastItsEarningOnLWithTheGainsAndLosses()
    {
        var (gains, losses, taken) = (0, 0, 0);
        Seeded.ForAll(RuleCases.Any(samples: 5, shares: 5), sample =>
        {
            var (rule, curve) = (sample.Subject.Rule, ExactLine.Of(sample.Sample.Curve));
            var terms = ExactDeviation.Of(sample.Subject, RuleCases.OutlineOf(sample.Sample.Case));

            // Sevenths keep the samples apart, and away from ties.
            var places = sample.Shares.Select((x, i) => ((997 * x) + new Rational(i + 1, 7)) / 998);
            Rational[] s = [.. places.Take(rule.Samples).Order()];
            int Winner(ExactLine on) => terms.Ranks.MaxBy(rank => rule.Weights[rank] * on.At(s[rank]) / s[rank]);
            bool Beats(int rank, ExactLine other) => terms.Thresholds(other, rank, curve.At(s[rank]) / s[rank])
                .Zip(s, (threshold, at) => at > threshold).All(isPast => isPast);

            bool BeatsHull(int rank) => terms.Ranks.All(rival => rival == rank || s[rival] > terms.Lower.ReachWith(
                s[rank], curve.At(s[rank]), curve.At(s[rank]) / s[rank] * rule.Weights[rank] / rule.Weights[rival]));

            var (winner, onLower) = (Winner(curve), Winner(terms.Lower));
            var price = curve.At(s[winner]) / s[winner];
            var earned = Exact.Sum(rule.Posts(winner).Select(draw => draw.Chance * draw.Factor * price
                * terms.Chance(draw.Factor == 1 ? s[winner] : curve.Reach(draw.Factor * price))));
            var (b, bound) = (terms.Earning(onLower, s[onLower]), terms.Earning(onLower, s[onLower]));
            foreach (var rank in terms.Ranks)
            {
                var change = terms.Earning(rank, s[rank], curve.At(s[rank])) - b;
                var isGain = change > 0 && rank == onLower && Beats(rank, terms.Upper);
                var isLoss = change < 0 && BeatsHull(rank);
                bound += isGain || isLoss ? change : 0;
                (gains, losses) = (gains + (isGain ? 1 : 0), losses + (isLoss ? 1 : 0));
            }

            taken += winner != onLower ? 1 : 0;
            Assert.True(earned >= bound);
        }, tests: 600);
        Assert.True(gains > 0 && losses > 0 && taken > 0);
    }

    [Fact]
    public void ThresholdsOnTheEnvelopesLieEitherSideOfACurvesOwn() => Seeded.ForAll(RuleCases.Any(1, 2), sample =>
    {
        var terms = ExactDeviation.Of(sample.Subject, RuleCases.OutlineOf(sample.Sample.Case));
        var curve = sample.Sample.Curve;
        var (s, price) = (sample.Shares[0], sample.Shares[1] / Exact.Max(sample.Shares[0], new Rational(1, 1000)));
        Assert.True(terms.Lower.At(s) <= curve.At(1 - s) && curve.At(1 - s) <= terms.Upper.At(s));
        Assert.InRange(ExactLine.Of(curve).Reach(price), terms.Lower.Reach(price), terms.Upper.Reach(price));
    }, tests: 400);
}
