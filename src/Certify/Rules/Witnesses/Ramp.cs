using Rationals;

namespace Erm.Certify.Rules.Witnesses;

/// <summary>The function Start + Slope·x. Neither number is negative.</summary>
internal sealed record Ramp(Rational Start, Rational Slope)
{
    public Rational At(Rational x) => Start + (Slope * x);

    public Ramp Times(Rational factor) => new(factor * Start, factor * Slope);

    /// <summary>The same function, of an x that runs from 0 to 1 where this one's runs from low to high.</summary>
    public Ramp Over(Rational low, Rational high) => new(At(low), Slope * (high - low));
}
