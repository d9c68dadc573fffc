using Erm.Certify.Rules;
using Erm.Certify.Rules.AffineArithmetic;
using Erm.Certify.Rules.Deviation;
using FsCheck;
using FsCheck.Fluent;
using Rationals;

namespace Erm.Tests.Rules;

/// <summary>Lemma 27, against a count of the ways to deal samples out to the gaps between thresholds.</summary>
public class VolumeTests
{
    private static readonly Gen<Affine<FixedPoint>> Points =
        from start in Gen.Choose(0, 16)
        from end in Gen.OneOf(Gen.Constant(start), Gen.Constant(Math.Min(16, start + 1)), Gen.Choose(0, 16))
        select Affine<FixedPoint>.Across(FixedPoint.One / 16 * start, FixedPoint.One / 16 * end);

    [Fact]
    public void DensitiesAreEnclosedWhateverTheOrderOfTheThresholds() => Seeded.ForAll(
        Arb.From(
            from samples in Gen.Choose(2, RuleTreeCheck.MostSamples)
            from thresholds in Gen.OneOf(Points, Gen.Constant(Affine<FixedPoint>.Zero)).ArrayOf(samples)
            from first in Gen.Choose(0, samples - 2)
            from second in Gen.Choose(first + 1, samples - 1)
            from places in Points.Two()
            from tau in RuleCases.Signed
            select (thresholds, first, second, places, tau)),
        sample =>
        {
            var (forms, first, second, (near, far), tau) = sample;
            Rational[] at = [tau, 0, 0, 0];
            var (t, y, z) = (Array.ConvertAll(forms, form => form.At(at)), near.At(at), far.At(at));
            Volumes.Density(forms, first, near).AssertEncloses(ExactDeviation.Density(t, first, y), at);
            Volumes.Density(forms, second, far).AssertEncloses(ExactDeviation.Density(t, second, z), at);
            (Volumes.PairOrders(t.Length, second, first) * Volumes.PairChance(forms, first, near, second, far))
                .AssertEncloses(ExactDeviation.PairDensity(t, first, (y, y), second, (z, z)), at);
        },
        tests: 500);

    [Fact]
    public void ADensityIsZeroOnceAHigherRanksThresholdIsPastTheSample()
    {
        Affine<ExactNumber>[] thresholds = [Affine<ExactNumber>.OfSteps(600_000), Affine<ExactNumber>.Zero];
        Assert.Equal(0, Volumes.Density(thresholds, 1, Affine<ExactNumber>.OfSteps(500_000)).Magnitude.Value);
    }

    [Fact]
    public void WithNoThresholdsTheDensitiesSumToTheNumberOfSamples()
    {
        var none = Enumerable.Repeat(Affine<ExactNumber>.Zero, 5).ToArray();
        var s = Affine<ExactNumber>.OfSteps(333_333);
        var sum = Enumerable.Range(0, 5).Select(rank => Volumes.Density(none, rank, s)).Aggregate((x, y) => x + y);
        Assert.True(sum.Least.Value == 5 && sum.Most.Value == 5);
    }
}
