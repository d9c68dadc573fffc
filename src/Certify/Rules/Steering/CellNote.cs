namespace Erm.Certify.Rules.Steering;

/// <summary>What was seen of a cell when it, or a cell that it is part of, was last tightened.</summary>
/// <param name="Error">Roughly what its bound gives away, in units.</param>
/// <param name="Aspect">Its height over its width, in multiples of 1/<see cref="Square"/>.</param>
/// <param name="IsFresh">Its bound is its own, and not that of a larger cell.</param>
internal readonly record struct CellNote(long Error, long Aspect, bool IsFresh)
{
    public const int Square = 16;

    private const int Tall = 18;

    /// <summary>Halving its height promises more than halving the strip.</summary>
    public bool IsTall => Aspect > Tall;

    public CellNote InHalfTheStrip => this with { Aspect = 2 * Aspect, IsFresh = false };
}
