using Erm.Certificates;
using Erm.Solve.Curves;

namespace Erm.Solve.Ceilings;

/// <summary>
/// A distribution without atoms, in coordinates that may take any value. The first slope is 1. The first coordinate
/// is the root of the lowest price. Each kink has two more: the logarithm of its distance in z from the last, and the
/// log-odds of the ratio of its slopes.
/// </summary>
internal sealed record Shape(double[] Coordinates)
{
    private const double FarthestCoordinate = 12;
    private const double Bend = 0.1;

    /// <summary>A straight price, and single kinks near and far, one of them with a lowest price above 0.</summary>
    public static IReadOnlyList<Shape> Seeds { get; } =
        [new([0]), new([0, -0.5, 0]), new([0, 1, -1]), new([0, 2, -2]), new([1.5, 1, -1])];

    public int Kinks => Coordinates.Length / 2;

    /// <summary>With a kink more, at three times the last one's z.</summary>
    public Shape Extended() =>
        new([.. Coordinates, Kinks == 0 ? 1 : Math.Log(2 * Prices(DistributionClass.Regular).Z[^1]), 1]);

    /// <summary>The shapes with a slight kink more, one for each piece.</summary>
    public IEnumerable<Shape> Bent()
    {
        var prices = Prices(DistributionClass.Regular);
        var (z, p) = (prices.Z, prices.P);
        double Slope(int piece) => piece < 0 ? 2 : prices.SlopeAfter(piece);
        Shape With(int piece, double length, double slope, double lastSlope) => Through(
            [.. z[..(piece + 1)], z[piece] + length, .. z[(piece + 1)..]],
            [.. p[..(piece + 1)], p[piece] + (length * slope), .. p[(piece + 1)..]],
            lastSlope);
        for (var piece = 0; piece < Kinks; piece++)
        {
            // The new point is a third of the way along, and so little above the piece that its ends stay kinks.
            var room = Math.Min(Slope(piece - 1) - Slope(piece), Slope(piece) - Slope(piece + 1));
            var slope = Slope(piece) + (Bend * Math.Min(room, Slope(piece)));
            yield return With(piece, (z[piece + 1] - z[piece]) / 3, slope, prices.Slope);
        }

        yield return With(Kinks, (z[^1] + 1) / 4, prices.Slope, (1 - Bend) * prices.Slope);
    }

    /// <summary>With a kink cut off by a chord. The last one gives way to the piece before it.</summary>
    public Shape Without(int kink)
    {
        var prices = Prices(DistributionClass.Regular);
        var (z, p) = (prices.Z, prices.P);
        return kink == Kinks
            ? new Shape(Coordinates[..^2])
            : Through([.. z[..kink], .. z[(kink + 1)..]], [.. p[..kink], .. p[(kink + 1)..]], prices.Slope);
    }

    public FloatPrices Prices(DistributionClass @class)
    {
        double Grown(int index) => Math.Exp(Math.Clamp(Coordinates[index], -FarthestCoordinate, FarthestCoordinate));
        var (z, prices, slope) = (new double[Kinks + 1], new double[Kinks + 1], 1.0);
        prices[0] = Math.Min(Coordinates[0] * Coordinates[0], FarthestCoordinate * FarthestCoordinate);
        for (var kink = 1; kink <= Kinks; kink++)
        {
            var (length, odds) = (Grown((2 * kink) - 1), Grown(2 * kink));
            (z[kink], prices[kink]) = (z[kink - 1] + length, prices[kink - 1] + (slope * length));
            slope *= odds / (1 + odds);
        }

        return new FloatPrices(@class, z, prices, slope);
    }

    private static Shape Through(double[] z, double[] p, double lastSlope)
    {
        var prices = new FloatPrices(DistributionClass.Regular, z, p, lastSlope);
        double LogOdds(int kink) =>
            -Math.Log(Math.Max(1e-5, (prices.SlopeAfter(kink - 1) / prices.SlopeAfter(kink)) - 1));
        var kinks = Enumerable.Range(1, z.Length - 1).SelectMany(i => new[] { Math.Log(z[i] - z[i - 1]), LogOdds(i) });
        return new Shape([Math.Sqrt(p[0] / prices.SlopeAfter(0)), .. kinks]);
    }
}
