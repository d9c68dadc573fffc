using Erm.Certificates;
using Rationals;

namespace Erm.Certify.Ceilings;

/// <summary>Lemma 47 (roughness): how far a distribution is from constant, in the logarithm of the price.</summary>
/// <param name="Variation">T: at least the total variation of the density f.</param>
/// <param name="Steepness">L: at least the slope of the share e, up or down.</param>
internal readonly record struct Roughness(Rational Variation, Rational Steepness)
{
    /// <param name="optimum">Above 0, and at most the optimal revenue.</param>
    public static Roughness Of(Buyers buyers, Rational optimum)
    {
        var (jumps, steepness, lastSpread) = (Rational.Zero, (Rational)2, Rational.Zero);
        foreach (var (start, slope) in buyers.Curve.Pieces)
        {
            // At the piece's start, f = P·|s′|·spread.
            var (height, spread) = (start.P * buyers.FallAt(start.Z), 1 / slope);
            jumps += Exact.Ceiling(height * (spread - lastSpread) * Cells.Whole);
            steepness = Exact.Max(steepness, start.P * height * spread / optimum);
            lastSpread = spread;
        }

        return new Roughness(2 * (1 + (jumps / Cells.Whole)), steepness);
    }

    /// <summary>Lemma 48 (averages): over n², the most that a seller loses when cells blur f and e.</summary>
    public Rational Surcharge(int samples) => samples == 1
        ? Variation * Steepness / 4
        : Variation * ((2 * Variation) + (3 * Steepness)) / 4;
}
