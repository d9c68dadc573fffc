using Erm.Certificates;
using Erm.Certificates.Classes;
using Erm.Certify.Classes;
using FsCheck;
using FsCheck.Fluent;
using Rationals;

namespace Erm.Tests;

/// <summary>A concave price in z, with the definitions applied to it directly, and rules to play on it.</summary>
internal sealed record SamplePrices(PriceTable Table)
{
    /// <summary>Reaches atoms, point masses, straight vertices, a first price above 0, and ties.</summary>
    public static Gen<SamplePrices> Any =>
        from first in Gen.Elements(0, 0, 1, 4)
        from count in Gen.Choose(1, 4)
        from slopes in Gen.Elements(0, 1, 2, 4, 7, 16, 40).ArrayOf(count)
        from widths in Gen.Elements(1, 2, 3, 4, 9, 30).ArrayOf(count - 1)
        where first + slopes.Max() > 0
        select Through(
            new Rational(first, 4), [.. slopes.OrderDescending().Select(slope => new Rational(slope, 4))], widths);

    public PriceCurve Curve => PriceCurve.Create(Table, (index, cause) => new ArgumentException($"{index}: {cause}"));

    /// <summary>A distribution with a class, and a rule that may mark up, draw lots, or post a sample itself.</summary>
    public static Arbitrary<(SamplePrices Prices, Guarantee Subject)> WithRules(int samples) => (
        from prices in Any
        from plain in AnyRule.UpTo(samples)
        from multipliers in Gen.Elements("1", "1", ".5", ".8", "2").ArrayOf(plain.Samples)
        from lottery in Gen.Elements("1:1", "1:1", ".9:1", "1:.5,2:.5", ".5:.7,1.25:.2,4:.1")
        from @class in Gen.Elements(Enum.GetValues<DistributionClass>())
        select (prices, new Guarantee(Posting(plain.Weights, multipliers, lottery), @class))).ToArbitrary();

    /// <summary>Reads "0,0 .8,2.2;1.25" as points (z, P) and the last slope.</summary>
    public static SamplePrices Of(string text) => new(new PriceTable(
        [
            .. text.Split(';')[0].Split(' ').Select(point => point.Split(','))
                .Select(pair => new PricePoint(Written.Number(pair[0]), Written.Number(pair[1]))),
        ],
        Written.Number(text.Split(';')[1])));

    /// <summary>Reads "1,1.3;.6,.83;1:1" as weights, multipliers and a lottery.</summary>
    public static Guarantee Guarantee(DistributionClass @class, string rule)
    {
        var parts = rule.Split(';');
        return new(Posting([.. parts[0].Split(',').Select(Written.Number)], parts[1].Split(','), parts[2]), @class);
    }

    public static double Sales(DistributionClass @class, double z) =>
        @class == DistributionClass.Mhr ? Math.Exp(-z) : 1 / (1 + z);

    /// <summary>A concave function is the least of its pieces' lines.</summary>
    public Rational Price(Rational z) => Lines().Min(line => line.AtZero + (line.Slope * z));

    /// <summary>The z past which every line is above a price, or null if one never is.</summary>
    public Rational? Above(Rational price) => Lines().Any(line => line.Slope == 0 && line.AtZero <= price)
        ? null
        : Lines().Where(line => line.Slope > 0).Select(line => (price - line.AtZero) / line.Slope).Append(0).Max();

    /// <summary>The same distribution with ε·z added to its price, which removes an atom.</summary>
    public SamplePrices Tilted(Rational slope) => new(new PriceTable(
        [.. Table.Points.Select(point => point with { P = point.P + (slope * point.Z) })], Table.Slope + slope));

    public override string ToString() =>
        string.Join(' ', Table.Points.Select(point => $"{ExactText.Format(point.Z)},{ExactText.Format(point.P)}"))
        + $";{ExactText.Format(Table.Slope)}";

    private static Rule Posting(IReadOnlyList<Rational> weights, string[] multipliers, string lottery) => Rule.Create(
        weights,
        [.. multipliers.Select(Written.Number)],
        [
            .. lottery.Split(',').Select(draw => draw.Split(':'))
                .Select(draw => new Draw(Written.Number(draw[0]), Written.Number(draw[1]))),
        ],
        part => part);

    private static SamplePrices Through(Rational first, Rational[] slopes, int[] quarters)
    {
        List<PricePoint> points = [new(0, first)];
        foreach (var (slope, width) in slopes.Zip(quarters.Select(count => new Rational(count, 4))))
        {
            points.Add(new((points[^1].Z + width).CanonicalForm, (points[^1].P + (slope * width)).CanonicalForm));
        }

        return new SamplePrices(new PriceTable(points, slopes[^1]));
    }

    private IEnumerable<(Rational AtZero, Rational Slope)> Lines() => Table.Points
        .Zip(Table.Points.Skip(1), (from, to) => (to.P - from.P) / (to.Z - from.Z)).Append(Table.Slope)
        .Zip(Table.Points, (slope, point) => (point.P - (slope * point.Z), slope));
}
