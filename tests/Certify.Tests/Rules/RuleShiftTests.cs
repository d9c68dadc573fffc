using Erm.Certificates;
using Erm.Certify.Cases;
using Erm.Certify.Rules;
using FsCheck;
using FsCheck.Fluent;
using Rationals;

namespace Erm.Tests.Rules;

/// <summary>Lemma 34.</summary>
public class RuleShiftTests
{
    [Theory]
    [InlineData(1, "1.49")]
    [InlineData(2, "1.92")]
    [InlineData(3, "2.32")]
    [InlineData(4, "2.695")]
    [InlineData(5, "3.055")]
    [InlineData(6, "3.405")]
    public void TheSurchargeHasItsRootsRoundedUp(int samples, string curvature)
    {
        var check = new RuleTreeCheck(Written.Regular($"{samples}"));
        Assert.Equal(Written.Number(curvature) / 128, check.Surcharge(Case.Root with { Ceiling = Grid.One * 5 / 4 }));
        Assert.Equal(0, check.Surcharge(Case.Root));
        var root = Math.Sqrt((samples / 5.0) + (2.0 * samples * (samples - 1) / 9));
        Assert.True((double)Written.Number(curvature) > (1 + Math.Sqrt(1 + (4.0 * samples / 3)) + root) / 2);
    }

    [Fact]
    public void TheWeightsSecondDerivativeIsWithinItsBound() => Seeded.ForAll(
        Arb.From(Gen.Choose(3, 8).SelectMany(count => SampleCurve.Fractions.ArrayOf(count))),
        all =>
        {
            // W is a product of powers of 1 − q + κq and of κ, which gives its derivatives at κ = 1.
            var (c, y, q) = (all[0], all[1], all[2..]);
            var sum = Exact.Sum(q.Select(x => 1 - (2 * x)));
            var spread = Exact.Sum(q.Select(x => 2 * x * (1 - x)));
            var second = ((c - y + sum) * (c - y + sum)) + (c * (1 - c)) - (y * (1 - y)) - spread;
            Assert.True(second <= Exact.Max(0, (sum * sum) - spread)
                + (c * Exact.Max(0, 1 + (2 * sum))) + ((1 - c) * Exact.Max(0, 1 - (2 * sum))));
        },
        tests: 500);

    [Fact]
    public void ACurveIsWithinTheSurchargeOfTheChordBetweenItsShifts() => Seeded.ForAll(
        SampleCurve.With(Gen.OneOf(AnyRule.UpTo(4), RuleCases.Rich(3)).Zip(Gen.Choose(1, 11))),
        sample =>
        {
            // Halfway between two shifts the mean of both is what the proof bounds. That is sharper than their least.
            var (curve, (rule, percent)) = sample;
            var subject = new Guarantee(rule, DistributionClass.Regular);
            var factor = 1 + new Rational(percent, 100);
            Rational Shifted(Rational by)
            {
                Rational Stretch(Rational q) => 1 - q + (by * q);
                return RuleCases.Revenue(subject, [.. curve.Points.Select(point => new CurvePoint(
                    (by * point.Q / Stretch(point.Q)).CanonicalForm,
                    (point.R * Stretch(curve.Peak) / Stretch(point.Q)).CanonicalForm))]).High;
            }

            var ceiling = (long)Exact.Ceiling(factor * factor * Grid.One);
            var surcharge = new RuleTreeCheck(new(rule, DistributionClass.Regular))
                .Surcharge(Case.Root with { Ceiling = ceiling });
            Assert.True(
                RuleCases.Revenue(subject, curve.Points).Low
                >= ((Shifted(factor) + Shifted(1 / factor)) / 2) - surcharge);
        },
        tests: 30);
}
