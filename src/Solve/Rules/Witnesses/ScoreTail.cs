using Erm.Certificates;
using Erm.Solve.Curves;

namespace Erm.Solve.Rules.Witnesses;

/// <summary>
/// The share of samples whose weight × price is above a score, as the score rises from 0. It keeps its own place on
/// the distribution, and not the score, so that it can cross a piece on which the price hardly rises.
/// </summary>
internal sealed class ScoreTail(FloatPrices prices, double weight)
{
    public const double Negligible = 1e-9;

    // An atom is taken as a piece whose slope is this share of its price. By Lemma 24 that hardly moves J.
    private const double Flat = 1e-18;

    private int piece = -1;
    private double z;
    private double zPerScore;

    public double Sales { get; private set; } = 1;

    /// <summary>How fast the logarithm of the sales falls with the score.</summary>
    public double Pace { get; private set; }

    /// <summary>How far the score may rise before the next piece.</summary>
    public double Room { get; private set; } = weight * prices.P[0];

    // In either class s(z + y) = s(z)·s(y·hazard(z)).
    public double After(double rise) => Pace > 0 ? Sales * prices.Class.Sales(Pace * rise) : Sales;

    public double PaceAfter(double rise) => Pace * prices.Class.Hazard(Pace * rise);

    public void Raise(double rise)
    {
        if (Sales == 0)
        {
            return;
        }

        (z, Room) = (z + (zPerScore * rise), Room - rise);
        if (Room <= 0)
        {
            z = prices.Z[++piece];
            zPerScore = 1 / (weight * Math.Max(prices.SlopeAfter(piece), Flat * prices.P[piece] / (1 + z)));
            Room = piece + 1 < prices.Z.Length ? (prices.Z[piece + 1] - z) / zPerScore : double.PositiveInfinity;
        }

        (Sales, Pace) = (prices.Class.Sales(z), zPerScore * prices.Class.Hazard(z));

        // Under a heavy tail even a few buyers bring revenue, unless the price has all but stopped rising.
        if (Sales < Negligible
            && (prices.Class == DistributionClass.Mhr || prices.SlopeAfter(piece) * z < prices.P[piece]))
        {
            (Sales, Pace, Room) = (0, 0, double.PositiveInfinity);
        }
    }
}
