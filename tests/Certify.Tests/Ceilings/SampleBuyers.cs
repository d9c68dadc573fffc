using Erm.Certificates;
using Erm.Certificates.Ceilings;
using Erm.Certificates.Classes;
using Erm.Certify.Ceilings;
using Erm.Certify.Verdicts;
using FsCheck;
using FsCheck.Fluent;
using Rationals;

namespace Erm.Tests.Ceilings;

/// <summary>A distribution without atoms, and its functions in floating point, from their definitions.</summary>
internal sealed class SampleBuyers
{
    private readonly (double Z, double P, double Slope)[] pieces;

    public SampleBuyers(DistributionClass @class, PriceTable table)
    {
        (Class, Table) = (@class, table);
        Exact = Buyers.Create(@class, table, (_, cause) => new ArgumentException(cause));
        pieces =
            [.. Exact.Curve.Pieces.Select(piece => ((double)piece.Start.Z, (double)piece.Start.P, (double)piece.Slope))];

        // Along a piece the revenue is monotone for the regular class, and for MHR peaks where the price is the slope.
        Optimum = pieces.SelectMany(piece => new[] { piece.P, piece.Slope }).Max(price => price * Sale(price));
        Optimum = IsMhr ? Optimum : Math.Max(Optimum, pieces[^1].Slope);
    }

    public DistributionClass Class { get; }

    public PriceTable Table { get; }

    public Buyers Exact { get; }

    public double Optimum { get; }

    public static Arbitrary<SampleBuyers> Any =>
        Gen.Elements(Enum.GetValues<DistributionClass>()).SelectMany(In).ToArbitrary();

    private bool IsMhr => Class == DistributionClass.Mhr;

    /// <summary>Reads "0,0 .8,2.2;1.25" as the points and the last slope.</summary>
    public static SampleBuyers Of(DistributionClass @class, string text) => new(
        @class,
        new PriceTable(
            [
                .. text.Split(';')[0].Split(' ').Select(point => Array.ConvertAll(point.Split(','), Written.Number))
                    .Select(pair => new PricePoint(pair[0], pair[1])),
            ],
            Written.Number(text.Split(';')[1])));

    public static Gen<SampleBuyers> In(DistributionClass @class) =>
        from lowest in Gen.Elements(0, 0, 1, 6)
        from count in Gen.Choose(0, 3)
        from kinks in Gen.Choose(1, 12).Zip(Gen.Choose(2, 8)).ArrayOf(count)
        from scale in Gen.Elements<Rational>(1, 1000, new Rational(1, 70))
        select new SampleBuyers(@class, Through(lowest, kinks, scale));

    public static LatticeBound Bound(int samples, int steps, params SampleBuyers[] equallyLikely) => new Mixture(
        new BestGuarantee(samples, equallyLikely[0].Class),
        [.. equallyLikely.Select(buyers => new Component(new Rational(1, equallyLikely.Length), buyers.Table))],
        "sample").Bound(steps, CheckSettings.Quiet);

    public double Sale(double price) => SaleAt(Z(price));

    /// <summary>e(x), with x counted from the price P(1).</summary>
    public double Share(double x) => Price(x) * Sale(Price(x)) / Optimum;

    /// <summary>f(x), with x counted from the price P(1).</summary>
    public double Density(double x) => Price(x) < pieces[0].P ? 0
        : Price(x) * Math.Pow(Sale(Price(x)), IsMhr ? 1 : 2) / pieces.Last(piece => piece.P <= Price(x)).Slope;

    /// <summary>The chance of a value whose logarithm is between two numbers.</summary>
    public double Mass(double from, double to) => Sale(Price(from)) - Sale(Price(to));

    /// <summary>∫e dx, which is ∫S dp over the optimum, in closed form.</summary>
    public double ShareIntegral(double from, double to)
    {
        double Primitive(double price) => IsMhr ? -Sale(price) : Math.Log(1 + Z(price));
        var (low, high) = (Price(from), Price(to));
        var alongPieces = pieces.Select((piece, j) =>
        {
            var end = j + 1 < pieces.Length ? pieces[j + 1].P : double.MaxValue;
            return piece.Slope * (Primitive(Math.Clamp(high, piece.P, end)) - Primitive(Math.Clamp(low, piece.P, end)));
        });
        return (Math.Min(high, pieces[0].P) - Math.Min(low, pieces[0].P) + alongPieces.Sum()) / Optimum;
    }

    public override string ToString() => $"{Class}: {string.Join(' ', pieces)}";

    private static PriceTable Through(int lowest, (int Quarters, int Eighths)[] kinks, Rational slope)
    {
        List<PricePoint> points = [new(0, lowest * slope / 4)];
        foreach (var (quarters, eighths) in kinks)
        {
            var length = new Rational(quarters, 4);
            points.Add(new((points[^1].Z + length).CanonicalForm, (points[^1].P + (length * slope)).CanonicalForm));
            slope = (slope * eighths / 8).CanonicalForm;
        }

        return new PriceTable(points, slope);
    }

    private double Price(double x) => Math.Exp(x) * pieces.Min(piece => piece.P + (piece.Slope * (1 - piece.Z)));

    private double Z(double price) => Math.Max(0, pieces.Max(piece => piece.Z + ((price - piece.P) / piece.Slope)));

    private double SaleAt(double z) => IsMhr ? Math.Exp(-z) : 1 / (1 + z);
}
