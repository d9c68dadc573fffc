using FsCheck;
using FsCheck.Fluent;
using Rationals;

namespace Erm.Tests;

public class PriceLemmaTests
{
    private static readonly Arbitrary<(SampleCurve Curve, (Rational Y, Rational X) Extra)> Pairs = SampleCurve.With(
        SampleCurve.Fractions.Two()
            .Where(pair => pair.Item1 < pair.Item2).Select(pair => (Y: pair.Item1, X: pair.Item2)));

    [Lemma(2000)]
    internal bool Lemma1APriceNeverFallsAndIsFlatOnlyToTheEnd(SampleCurve curve, Rational y, Rational x) =>
        !(y < x && x < 1) || curve.Price(y) < curve.Price(x)
        || (curve.Price(y) == curve.Price(x) && curve.Price(y) == curve.Price((x + 999) / 1000));

    [Lemma(4000)]
    internal void Lemma4ErmEarnsTheFallbackWhicheverSampleItPosts(SampleCurve curve, Rational y, Rational x)
    {
        Assert.True(y >= x || 2 * (1 - x) < 1 - y || curve.Phi(x, y) >= curve.At(y));
        Assert.True(y >= x || 2 * (1 - x) > 1 - y || curve.Phi(x, y) >= curve.At(x));
    }

    [Fact]
    public void TheGeneratorReachesTheEdgeCases()
    {
        var reached = new HashSet<string>();
        Seeded.ForAll(
            Pairs,
            sample =>
            {
                var (curve, (y, x)) = sample;
                (string Name, bool Holds)[] edges =
                [
                    ("tie", curve.ComparePrices(x, y) == 0),
                    ("flat price", x < 1 && curve.Price(x) == curve.Price(y)),
                    ("R(0) > 0", curve.At(0) > 0),
                    ("R(1) > 0", curve.At(1) > 0),
                    ("peak at 0", curve.Peak == 0),
                    ("peak at 1", curve.Peak == 1),
                    ("plateau", curve.Points.Count(point => point.R == 1) > 1),
                ];
                reached.UnionWith(edges.Where(edge => edge.Holds).Select(edge => edge.Name));
            },
            tests: 1000);
        Assert.Equal(["R(0) > 0", "R(1) > 0", "flat price", "peak at 0", "peak at 1", "plateau", "tie"],
            reached.Order(StringComparer.Ordinal));
    }
}
