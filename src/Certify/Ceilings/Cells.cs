using System.Numerics;
using Erm.Certificates;
using Erm.Certify.Classes;
using Erm.Certify.Curves;
using Rationals;

namespace Erm.Certify.Ceilings;

/// <summary>Lemma 50 (the cells): one distribution on a lattice of prices, rounded down to whole numbers.</summary>
/// <param name="Masses">The chance of a value in each cell, in units of 1/<see cref="Whole"/>.</param>
/// <param name="Regrets">
/// The mean of 1 − e on each cell, in units of 1/<see cref="WholeRegret"/>. One more comes first, for every cell below
/// the lattice, and one more last, for every cell above it.
/// </param>
/// <param name="Optimum">The revenue of some price, or less.</param>
internal sealed record Cells(long[] Masses, int[] Regrets, Rational Optimum)
{
    // A sum of masses times regrets is at most 2^62.
    public const int MassBits = 42;
    public const long Whole = 1L << MassBits;
    public const int WholeRegret = 1 << 20;

    /// <summary>The cells' edges, over P(1). They rise by the factor e^(1/n), from below 1/n² to n².</summary>
    public static Enclosure[] Edges(int steps)
    {
        var count = 3 * steps * (int)new BigInteger(steps - 1).GetBitLength();
        return
        [
            .. from edge in Enumerable.Range(0, count + 1)
               select steps * steps * Exponential.OfMinus(new Rational(count - edge, steps), Buyers.Bits),
        ];
    }

    public static Cells Of(Buyers buyers, int steps, Enclosure[] edges)
    {
        var middle = buyers.Curve.Price(1).CanonicalForm;
        var prices = Array.ConvertAll(edges, edge => middle * edge);
        var sales = Array.ConvertAll(
            prices, price => new Enclosure(buyers.Sale(price.High).Low, buyers.Sale(price.Low).High));

        // The revenue often peaks at a kink, which the edges would miss by a whole step.
        var kinks = buyers.Curve.Pieces.Select(piece => piece.Start.P).Where(price => price <= prices[^1].Low);
        var optimum = prices.Zip(sales, (price, sale) => price.Low * sale.Low)
            .Concat(kinks.Select(price => price * buyers.Sale(price).Low))
            .Aggregate(Exact.Max);
        int Regret(Rational revenue) => (int)Exact.Floor(Exact.Max(0, 1 - (revenue / optimum)) * WholeRegret);
        long Mass(int cell) => (long)Exact.Floor(Exact.Max(0, sales[cell].Low - sales[cell + 1].High) * Whole);

        // The mean revenue is n·∫S dp, and S is under a chord.
        Rational MeanRevenue(int cell)
        {
            var (from, to) = (prices[cell].Low, prices[cell + 1].High);
            return steps * (to - from) * (sales[cell].High + buyers.SaleAlong(from, to).High) / 2;
        }

        var cells = Enumerable.Range(0, edges.Length - 1);
        var (below, above) = (Regret(prices[0].High), Regret(prices[^1].High * sales[^1].High));
        return new Cells([.. cells.Select(Mass)], [below, .. cells.Select(MeanRevenue).Select(Regret), above], optimum);
    }
}
