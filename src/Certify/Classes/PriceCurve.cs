using Erm.Certificates.Classes;
using Rationals;

namespace Erm.Certify.Classes;

/// <summary>From its start until the next piece's, the price is Start.P + Slope·(z − Start.Z).</summary>
internal readonly record struct PricePiece(PricePoint Start, Rational Slope);

/// <summary>
/// Lemma 35 (classes): a price that is concave in z ≥ 0, never falls, and is not always 0. With a class's own s(z), it
/// is a distribution of that class.
/// </summary>
internal sealed class PriceCurve
{
    private PriceCurve(IReadOnlyList<PricePiece> pieces) => Pieces = pieces;

    /// <summary>From z = 0 on. The last has no end. A slope of 0 is an atom at the top price.</summary>
    public IReadOnlyList<PricePiece> Pieces { get; }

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
}
