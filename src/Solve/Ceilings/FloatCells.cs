using Erm.Solve.Curves;

namespace Erm.Solve.Ceilings;

/// <summary>Lemma 50's masses and regrets in floating point, on a coarse lattice. They only steer.</summary>
internal sealed class FloatCells
{
    /// <summary>The lattice, and a seller's markups, go this far each way in the logarithm of the price.</summary>
    public const int Reach = 10;

    private readonly double[] regrets;

    public FloatCells(FloatPrices prices, int steps)
    {
        // A kink at the peak stays on an edge. Inside a cell it would be blurred, which the search would use.
        var (count, middle, optimum) = (2 * Reach * steps, prices.Price(1), prices.Optimum);
        var anchor = prices.P.Append(middle).MaxBy(at => at * prices.Sales(at));
        var price = anchor * Math.Exp((Math.Round(steps * Math.Log(middle / anchor)) / steps) - Reach);
        var (piece, spread) = (-1, 0.0);

        // The prices that are asked for only rise, so the piece is never searched for.
        double Sales(double at)
        {
            while (piece + 1 < prices.P.Length && prices.P[piece + 1] < at)
            {
                spread = 1 / prices.SlopeAfter(++piece);
            }

            return piece < 0 ? 1 : prices.Class.Sales(prices.Z[piece] + ((at - prices.P[piece]) * spread));
        }

        var (halfStep, sale) = (Math.Exp(0.5 / steps), Sales(price));
        var firstSale = sale;
        (Masses, regrets) = (new double[count], new double[3 * count]);
        for (var cell = 0; cell < count; cell++)
        {
            var (inside, next) = (price * halfStep, price * halfStep * halfStep);
            var (insideSale, nextSale) = (Sales(inside), Sales(next));
            var meanRevenue = ((price * sale) + (4 * inside * insideSale) + (next * nextSale)) / 6;
            (Masses[cell], regrets[count + cell]) = (sale - nextSale, 1 - (meanRevenue / optimum));
            (price, sale) = (next, nextSale);
        }

        Masses = Array.ConvertAll(Masses, mass => mass / (firstSale - sale));
        Array.Fill(regrets, regrets[count], 0, count);
        Array.Fill(regrets, regrets[(2 * count) - 1], 2 * count, count);
    }

    public double[] Masses { get; }

    /// <summary>The regrets from a cell on, which may be up to a lattice's length outside it.</summary>
    public ReadOnlySpan<double> RegretsFrom(int cell) => regrets.AsSpan(Masses.Length + cell);

    /// <summary>Lemmas 47 and 48: what the checker will charge, times the square of its steps.</summary>
    public static double Surcharge(FloatPrices prices, int samples)
    {
        var (z, p) = (prices.Z, prices.P);
        var (variation, steepness, lastSpread, optimum) = (2.0, 2.0, 0.0, prices.Optimum);
        for (var i = 0; i < z.Length; i++)
        {
            var spread = 1 / prices.SlopeAfter(i);
            var height = p[i] * prices.Class.Sales(z[i]) * prices.Class.Hazard(z[i]);
            variation += 2 * height * (spread - lastSpread);
            steepness = Math.Max(steepness, p[i] * height * spread / optimum);
            lastSpread = spread;
        }

        return variation * (samples == 1 ? steepness : (2 * variation) + (3 * steepness)) / 4;
    }
}
