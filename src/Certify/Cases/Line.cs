using System.Runtime.CompilerServices;
using Erm.Certificates;
using Rationals;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Erm.Certify.Cases;

/// <summary>The line through two points of the grid, of which Left has the smaller quantile.</summary>
internal readonly record struct Line(GridPoint Left, GridPoint Right)
{
    public long Run { [MethodImpl(AggressiveInlining)] get => Right.Q - Left.Q; }

    public long Rise { [MethodImpl(AggressiveInlining)] get => Right.R - Left.R; }

    /// <summary>The exact height at q, as a number and not in steps of the grid.</summary>
    public Rational At(long q) => new Rational(HeightTimesRun(q), Run * Grid.One).CanonicalForm;

    public long RoundedDownAt(long q) => Rounded.Down(HeightTimesRun(q), Run);

    public long RoundedUpAt(long q) => Rounded.Up(HeightTimesRun(q), Run);

    public long TwiceMeanOver(long u, long v) => Rounded.Up(HeightTimesRun(u) + HeightTimesRun(v), Run);

    public bool PassesAbove(GridPoint point) => HeightTimesRun(point.Q) > point.R * Run;

    public bool PassesBelow(GridPoint point) => HeightTimesRun(point.Q) < point.R * Run;

    [MethodImpl(AggressiveInlining)]
    public long HeightTimesRun(long q) => (Left.R * Run) + (Rise * (q - Left.Q));
}
