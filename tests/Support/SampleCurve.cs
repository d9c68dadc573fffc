using Erm.Certificates;
using Erm.Certificates.Geometry;
using Erm.Certify.Curves;
using FsCheck;
using FsCheck.Fluent;
using Rationals;

namespace Erm.Tests;

/// <summary>A random concave curve with maximum 1, with the paper's definitions applied to it directly.</summary>
internal sealed class SampleCurve
{
    // Coarse grids make ties, plateaus and flat prices common; the fine ones give general position.
    private static readonly int[] Denominators = [2, 4, 6, 8, 16, 60, 1000, 1024];

    private static readonly Gen<CurvePoint> Kinks =
        from q in Gen.OneOf(Fractions, Gen.Choose(1, 12).Select(halvings => 1 - new Rational(1, 1 << halvings)))
        from r in Fractions
        select new CurvePoint(q, r);

    private static readonly Gen<Rational> EndRevenues = Gen.Frequency((2, Gen.Constant(Rational.Zero)), (1, Fractions));

    private SampleCurve(IReadOnlyList<CurvePoint> points) =>
        Curve =
            RevenueCurve.Create(ConcaveHull.Of(points), (index, cause) => new ArgumentException($"{index}: {cause}"));

    /// <summary>Fractions in [0, 1], the ends included.</summary>
    public static Gen<Rational> Fractions =>
        from denominator in Gen.Elements(Denominators)
        from numerator in Gen.Choose(0, denominator)
        select new Rational(numerator, denominator).CanonicalForm;

    /// <summary>
    /// Reaches ties, flat prices, R(0) > 0, R(1) > 0 and peaks at the ends. Shrinks by dropping vertices.
    /// </summary>
    public static Arbitrary<SampleCurve> Any => Arb.From(
        from peak in Fractions
        from start in EndRevenues
        from end in EndRevenues
        from count in Gen.Choose(0, 6)
        from kinks in Kinks.ListOf(count)
        select Through([new(0, start), new(peak, 1), new(1, end), .. kinks]),
        curve => curve.Simpler());

    public RevenueCurve Curve { get; }

    public IReadOnlyList<CurvePoint> Points => Curve.Points;

    /// <summary>The first quantile at which the revenue is 1.</summary>
    public Rational Peak => Points.First(point => point.R == 1).Q;

    /// <summary>The concave hull of the points with (0, 0) and (1, 0), scaled to maximum 1.</summary>
    public static SampleCurve Through(IEnumerable<CurvePoint> points) => new([new(0, 0), new(1, 0), .. points]);

    /// <summary>A curve together with other random values. The curve shrinks, and the values stay.</summary>
    public static Arbitrary<(SampleCurve Curve, T Extra)> With<T>(Gen<T> extra) =>
        Arb.From(Any.Generator.Zip(extra), pair => pair.Item1.Simpler().Select(curve => (curve, pair.Item2)));

    public Rational At(Rational q)
    {
        var (from, to) = Points.Zip(Points.Skip(1)).First(piece => q <= piece.Second.Q);
        return (from.R + (RevenueCurve.Slope(from, to) * (q - from.Q))).CanonicalForm;
    }

    /// <summary>What ERM earns from the samples at x ≥ y, where y is below 1. A tie pays the less of the two.</summary>
    public Rational Phi(Rational x, Rational y) => ComparePrices(x, y) switch
    {
        > 0 => At(x),
        < 0 => At(y),
        _ => Exact.Min(At(x), At(y)),
    };

    /// <summary>The sign of P(x) − 2P(y), where y is below 1. The price at x = 1 is a limit.</summary>
    public int ComparePrices(Rational x, Rational y) =>
        x == 1 && At(1) > 0 ? 1 : ((x == 1 ? Price(Points[^2].Q) : Price(x)) - (2 * Price(y))).Sign;

    public Rational Price(Rational q) => (At(q) / (1 - q)).CanonicalForm;

    public Enclosure Share(int digits = 12) => ErmRevenue.Enclose(Curve, digits);

    public override string ToString() =>
        string.Join(" ", Points.Select(point => $"({ExactText.Format(point.Q)}, {ExactText.Format(point.R)})"));

    private IEnumerable<SampleCurve> Simpler() =>
        from dropped in Points
        where dropped.R > 0 && Points.Any(point => point != dropped && point.R == 1)
        select Through(Points.Where(point => point != dropped));
}
