using Erm.Certificates;
using Erm.Certify.Cases;
using Erm.Certify.Classes;
using Erm.Certify.Curves;
using Erm.Certify.Rules;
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

    /// <summary>A rule, a curve in a case whose L is not 0, and some fractions in [0, 1].</summary>
    public static Arbitrary<(Rule Rule, SampleCase Sample, Rational[] Shares)> Any(int samples, int shares) => Arb.From(
        from rule in AnyRule.UpTo(samples)
        from sample in SampleCase.Any.Generator
        where new Envelope(sample.Case).Lower.Any(point => point.R > 0)
        from fractions in SampleCurve.Fractions.ArrayOf(shares)
        select (rule, sample, fractions));

    /// <summary>Reads a peak, and lower and upper points such as "0.9,0.3 1,0.1", rounded to the grid.</summary>
    public static Case Written(string peak, string lower, string upper)
    {
        static long Steps(string text) => (long)Exact.Floor(Tests.Written.Number(text) * Grid.One);
        static IEnumerable<GridPoint> Points(string text) => text.Split(' ', StringSplitOptions.RemoveEmptyEntries)
            .Select(point => new GridPoint(Steps(point.Split(',')[0]), Steps(point.Split(',')[1])));
        return new Case(new(Steps(peak), Steps(peak)), Grid.One, [.. Points(lower)], [.. Points(upper)]);
    }

    public static Outline OutlineOf(Case @case) => new(new Envelope(@case));

    /// <summary>J itself, which is not divided by the curve's maximum.</summary>
    public static Enclosure Revenue(Rule rule, IReadOnlyList<CurvePoint> points) =>
        points.Max(point => point.R) * RuleRevenue.Enclose(
            new Guarantee(rule, DistributionClass.Regular),
            PriceCurve.Of(RevenueCurve.Create(points, (_, cause) => new ArgumentException(cause))),
            digits: 8);

    public static WindowGauge<T>[] Gauges<T>(Market<T> market, long mostDoubt)
        where T : struct, IScalar<T> =>
        [.. Enumerable.Range(0, market.Samples).Select(
            rank => market.Ranks.Contains(rank) ? new WindowGauge<T>(market, rank, null, mostDoubt) : null!)];

    public static Rational OfUnits(long units) => new(units, FixedPoint.One);

    /// <summary>A line across a strip, at a share of the way from its start to its end.</summary>
    public static Rational At(this Cut cut, Rational share) =>
        ExactLine.Along(OfUnits(cut.AtU), OfUnits(cut.AtV), share);

    public static Rational Value<T>(this T scalar)
        where T : struct, IScalar<T> => scalar is ExactNumber exact ? exact.Value : OfUnits(scalar.Units);

    /// <summary>The form's linear part at (τ, σ, λ), and a fourth number times its error.</summary>
    public static Rational At<T>(this Affine<T> form, params Rational[] at)
        where T : struct, IScalar<T> => Exact.Sum(
        [
            form.Centre.Value(), form.Tau.Value() * at[0], form.Sigma.Value() * at[1], form.Lambda.Value() * at[2],
            form.Error.Value() * at[3],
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
