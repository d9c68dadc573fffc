using Erm.Certificates;
using Erm.Certify.Curves;
using Rationals;

namespace Erm.Certify.Milp;

/// <summary>
/// Refutes any report of a bound above its share. Any curve would be sound; this is the worst we know.
/// </summary>
internal static class KnownCurve
{
    private const int Digits = 12;

    // In billionths.
    private static readonly (int Q, int R)[] Vertices =
    [
        (0, 0),
        (584_991_477, 1_000_000_000),
        (979_199_443, 119_698_959),
        (989_385_096, 65_895_049),
        (995_997_393, 28_475_571),
        (999_568_016, 5_566_905),
        (1_000_000_000, 0),
    ];

    public static Rational ShareAtMost()
    {
        var points = Array.ConvertAll(Vertices, vertex => new CurvePoint(new(vertex.Q, Vertices[^1].Q), vertex.R));
        var curve = RevenueCurve.Create(points, (_, cause) => new InvalidOperationException(cause));
        return ErmRevenue.Enclose(curve, Digits).High;
    }
}
