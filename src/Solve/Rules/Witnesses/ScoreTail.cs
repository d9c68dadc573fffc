using Erm.Solve.Curves;

namespace Erm.Solve.Rules.Witnesses;

/// <summary>
/// The share of samples whose weight × price is above a score, as the score rises from 0. On the piece R = C + D·s it
/// is weight·C/Gap, where Gap = score − weight·D. The gap is kept, not the score, as that difference cancels.
/// </summary>
internal sealed class ScoreTail(FloatCurve curve, double weight)
{
    // A piece whose price rises by less than this share is an atom.
    private const double Flat = 1e-12;

    private int piece = -1;
    private double scale;

    public bool IsMoving => scale > 0;

    public double Gap { get; private set; }

    /// <summary>How far the score may rise before the next piece.</summary>
    public double Room { get; private set; } = weight * curve.R[0];

    /// <summary>The size of the atom that the score has come to, until it is passed.</summary>
    public double Atom { get; private set; }

    public double After(double rise) => IsMoving ? scale / (Gap + rise) : piece < 0 ? 1 : Atom;

    public void Raise(double rise)
    {
        (Gap, Room) = (Gap + rise, Room - rise);
        if (Room > 0)
        {
            return;
        }

        piece++;
        var (start, end) = (1 - curve.Q[piece], 1 - curve.Q[piece + 1]);
        var c = ((curve.R[piece + 1] * start) - (curve.R[piece] * end)) / (start - end);
        (scale, Atom) = c > Flat * curve.R[piece] ? (weight * c, 0.0) : (0.0, start);
        Gap = scale / start;
        Room = IsMoving ? (scale / end) - Gap : double.PositiveInfinity;
    }

    public void PassAtom() => Atom = 0;
}
