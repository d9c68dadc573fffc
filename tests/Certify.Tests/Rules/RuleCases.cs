using Erm.Certificates;
using Erm.Certify.Cases;
using Erm.Certify.Classes;
using Erm.Certify.Curves;
using Erm.Certify.Rules.AffineArithmetic;
using Erm.Certify.Rules.Deviation;
using Erm.Certify.Rules.Steering;
using Erm.Certify.Rules.Witnesses;
using FsCheck;
using FsCheck.Fluent;
using Rationals;

namespace Erm.Tests.Rules;

/// <summary>Cases, cells and forms for the tests of the deviation bound.</summary>
internal static class RuleCases
{
    /// <summary>Fractions in [−1, 1], and often its ends.</summary>
    public static readonly Gen<Rational> Signed =
        Gen.OneOf(Gen.Elements<Rational>(-1, 1), SampleCurve.Fractions.Select(share => (2 * share) - 1));

    /// <summary>
    /// A rule and a class, a curve in a case whose L is not 0, and some fractions in [0, 1]. The deviation bound asks
    /// only that the curve lie between the envelopes, so the same cases serve both classes.
    /// </summary>
    public static Arbitrary<(Guarantee Subject, SampleCase Sample, Rational[] Shares)> Any(int samples, int shares) =>
        Arb.From(
            from rule in Gen.OneOf(AnyRule.UpTo(samples), Rich(samples))
            from @class in Gen.Elements(DistributionClass.Regular, DistributionClass.Mhr)
            from sample in SampleCase.Any.Generator
            where new Envelope(sample.Case).Lower.Any(point => point.R > 0)
            from fractions in SampleCurve.Fractions.ArrayOf(shares)
            select (new Guarantee(rule, @class), sample, fractions));

    /// <summary>Reaches markups, factors of exactly 1, and ranks that post alike or differently.</summary>
    public static Gen<Rule> Rich(int samples) =>
        from plain in AnyRule.UpTo(samples)
        from multipliers in Gen.Elements(100, 100, 60, 83, 125).ArrayOf(plain.Samples)
        from factors in Gen.Choose(1, 2).SelectMany(count => Gen.Elements(100, 96, 50, 110, 240).ArrayOf(count))
        select Rule.Create(
            plain.Weights,
            [.. multipliers.Select(percent => new Rational(percent, 100))],
            [.. factors.Select(percent => new Draw(new Rational(percent, 100), new Rational(1, factors.Length)))],
            part => part);

    /// <summary>Reads "mhr 1,1.3;.6,.83;1.2" as a class, weights, multipliers and equally likely factors.</summary>
    public static Guarantee Subject(string text)
    {
        static List<Rational> Numbers(string list) => [.. list.Split(',').Select(Tests.Written.Number)];
        var rule = text.Split(' ')[^1];
        return new Guarantee(
            rule.Split(';') is [var weights, var multipliers, var lottery] && Numbers(lottery) is var factors
                ? Rule.Create(
                    Numbers(weights),
                    Numbers(multipliers),
                    factors.ConvertAll(factor => new Draw(factor, new Rational(1, factors.Count))),
                    part => part)
                : Tests.Written.Rule(rule),
            text.StartsWith("mhr ", StringComparison.Ordinal) ? DistributionClass.Mhr : DistributionClass.Regular);
    }

    /// <summary>Reads a peak, and lower and upper points such as "0.9,0.3 1,0.1", rounded to the grid.</summary>
    public static Case Written(string peak, string lower, string upper)
    {
        static long Steps(string text) => (long)Exact.Floor(Tests.Written.Number(text) * Grid.One);
        static IEnumerable<GridPoint> Points(string text) => text.Split(' ', StringSplitOptions.RemoveEmptyEntries)
            .Select(point => new GridPoint(Steps(point.Split(',')[0]), Steps(point.Split(',')[1])));
        return new Case(new(Steps(peak), Steps(peak)), Grid.One, [.. Points(lower)], [.. Points(upper)]);
    }

    public static Outline OutlineOf(Case @case) => new(new Envelope(@case));

    /// <summary>J itself, which is not divided by the optimum, on a curve over the class's own places.</summary>
    public static Enclosure Revenue(Guarantee subject, IReadOnlyList<CurvePoint> points)
    {
        var prices = PriceCurve.Of(RevenueCurve.Create(points, (_, cause) => new ArgumentException(cause)));
        var (share, optimum) = (RuleRevenue.Enclose(subject, prices, digits: 8), prices.Optimum(subject.Class, 50));
        return points.Max(point => point.R) * new Enclosure(share.Low * optimum.Low, share.High * optimum.High);
    }

    /// <summary>The bound on a case after some refinements.</summary>
    public static Rational Bound<T>(Guarantee subject, Envelope envelope, int refinements)
        where T : struct, IScalar<T>
    {
        var bound = new DeviationBound<T>(subject, new Outline(envelope));
        new Refinement<T>(subject.Rule, bound).Towards(2, new Effort(refinements, givesUp: false));
        return bound.Value;
    }

    /// <summary>The line that Lemma 32 gives a cell.</summary>
    public static StripLine LineBelow<T>(this Affine<T> form)
        where T : struct, IScalar<T> => new(form.LineBelow(-1).Units, form.LineBelow(1).Units);

    public static Rational OfUnits(long units) => new(units, FixedPoint.One);

    /// <summary>A line across a strip, at a share of the way from its start to its end.</summary>
    public static Rational At(this StripLine line, Rational share) =>
        ExactLine.Along(OfUnits(line.AtU), OfUnits(line.AtV), share);

    public static Rational Value<T>(this T scalar)
        where T : struct, IScalar<T> => scalar is ExactNumber exact ? exact.Value : OfUnits(scalar.Units);

    /// <summary>The form's polynomial at (τ, σ, λ), and a fourth number times its error.</summary>
    public static Rational At<T>(this Affine<T> form, params Rational[] at)
        where T : struct, IScalar<T> => Exact.Sum(
        [
            form.Centre.Value(), form.Tau.Value() * at[0], form.Sigma.Value() * at[1], form.Lambda.Value() * at[2],
            form.TauTau.Value() * ((2 * at[0] * at[0]) - 1), form.SigmaSigma.Value() * ((2 * at[1] * at[1]) - 1),
            form.TauSigma.Value() * at[0] * at[1], form.Error.Value() * at[3],
        ]);

    public static void AssertEncloses<T>(this Affine<T> form, Rational value, params Rational[] at)
        where T : struct, IScalar<T>
    {
        if (!(Rational.Abs(value - form.At(at[0], at[1], at[2], 0)) <= form.Error.Value()))
        {
            Assert.Fail($"{form} does not enclose {value.CanonicalForm}");
        }
    }
}
