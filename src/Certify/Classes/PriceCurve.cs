using Erm.Certificates;
using Erm.Certificates.Classes;
using Erm.Certify.Curves;
using Rationals;

namespace Erm.Certify.Classes;

/// <summary>From its start until the next piece's, the price is Start.P + Slope·(z − Start.Z).</summary>
internal readonly record struct PricePiece(PricePoint Start, Rational Slope)
{
    public Rational Price(Rational z) => Start.P + (Slope * (z - Start.Z));

    /// <summary>The z of a price, on a piece that rises.</summary>
    public Rational Where(Rational price) => Start.Z + ((price - Start.P) / Slope);
}

/// <summary>
/// Lemma 35 (classes): a price that is concave in z ≥ 0, never falls, and is not always 0. With a class's own s(z), it
/// is a distribution of that class.
/// </summary>
internal sealed class PriceCurve
{
    private PriceCurve(IReadOnlyList<PricePiece> pieces) => Pieces = pieces;

    /// <summary>From z = 0 on. The last has no end. A slope of 0 is an atom at the top price.</summary>
    public IReadOnlyList<PricePiece> Pieces { get; }

    /// <summary>Where e^−z·P is greatest. It rises while the slope is above the price, and no further.</summary>
    public Rational MhrPeak
    {
        get
        {
            var rising = Leading(piece => piece.Slope > piece.Start.P);
            var level = rising == 0 ? 0 : Pieces[rising - 1].Where(Pieces[rising - 1].Slope);
            return rising < Pieces.Count ? Exact.Min(level, Pieces[rising].Start.Z) : level;
        }
    }

    /// <param name="table">The points and the last slope, at any scale of prices.</param>
    /// <param name="refuse">Makes the exception to throw, from the index of the point at fault and the cause.</param>
    public static PriceCurve Create(PriceTable table, Func<int, string, Exception> refuse)
    {
        void Require(bool holds, int index, string cause)
        {
            if (!holds)
            {
                throw refuse(index, cause);
            }
        }

        var (points, pieces) = (table.Points, new List<PricePiece>());
        Require(points.Count > 0 && points[0].Z == 0, 0, "the prices must start at z = 0");
        Require(points[0].P >= 0, 0, "the price is negative");
        foreach (var (i, point) in points.Index())
        {
            var isLast = i == points.Count - 1;
            Require(isLast || point.Z < points[i + 1].Z, i + 1, "z must rise from each point to the next");
            var slope = isLast ? table.Slope : (points[i + 1].P - point.P) / (points[i + 1].Z - point.Z);
            Require(slope >= 0, i, "the price falls after this point");
            Require(
                i == 0 || pieces[^1].Slope >= slope,
                i,
                "the distribution is not in its class: the price is not concave, since its slope rises at this point");
            pieces.Add(new PricePiece(point, slope.CanonicalForm));
        }

        Require(points[0].P > 0 || pieces[0].Slope > 0, 0, "the price is 0 everywhere");
        return new PriceCurve(pieces);
    }

    /// <summary>The regular distribution with this revenue curve. Its last slope is the revenue at q = 1.</summary>
    public static PriceCurve Of(RevenueCurve curve)
    {
        var points = curve.Points.SkipLast(1).Select(point =>
            new PricePoint((point.Q / (1 - point.Q)).CanonicalForm, (point.R / (1 - point.Q)).CanonicalForm));
        return Create(
            new PriceTable([.. points], curve.Points[^1].R), (_, cause) => new InvalidOperationException(cause));
    }

    public Rational Price(Rational z) => Pieces[Leading(piece => piece.Start.Z <= z) - 1].Price(z);

    /// <summary>
    /// The greatest z that is priced at most this, or 0 if none is, or null if all are. A value is above the price
    /// with the chance s of that z.
    /// </summary>
    public Rational? Reach(Rational price) => Leading(piece => piece.Start.P <= price) switch
    {
        0 => Rational.Zero,
        var count when Pieces[count - 1].Slope > 0 => Pieces[count - 1].Where(price),
        _ => null,
    };

    /// <summary>Encloses the least upper bound of the revenue s·P, to about this many significant bits.</summary>
    /// <remarks>A regular revenue is monotone on each piece, and far out it tends to the last slope.</remarks>
    public Enclosure Optimum(DistributionClass @class, int bits) => @class == DistributionClass.Mhr
        ? Price(MhrPeak) * Exponential.OfMinus(MhrPeak, bits + 4)
        : Enclosure.Exactly(
            Pieces.Select(piece => piece.Start.P / (1 + piece.Start.Z)).Aggregate(Pieces[^1].Slope, Exact.Max));

    /// <summary>How many pieces pass a test that, once it fails, fails for all later ones.</summary>
    public int Leading(Func<PricePiece, bool> test)
    {
        var (low, high) = (0, Pieces.Count);
        while (low < high)
        {
            var middle = (low + high) / 2;
            (low, high) = test(Pieces[middle]) ? (middle + 1, high) : (low, middle);
        }

        return low;
    }
}
