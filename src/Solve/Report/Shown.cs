using Erm.Certificates;
using Erm.Certify.Verdicts;
using Rationals;

namespace Erm.Solve.Report;

/// <summary>Exact numbers as a chart needs them.</summary>
internal static class Shown
{
    private const int Places = 7;

    /// <summary>A coordinate in [0, 1]. A true claim may lie far outside.</summary>
    public static double Position(Rational value) => Approximately.Double(InUnitInterval(value));

    /// <summary>A short label, rounded outward.</summary>
    public static string Bound(Side side, Rational value)
    {
        var share = InUnitInterval(value);
        var text = side == Side.Lower ? ExactText.RoundedDown(share, Places) : ExactText.RoundedUp(share, Places);
        return text.TrimEnd('0').TrimEnd('.');
    }

    public static string Bound(Finding finding) => Bound(finding.Side, finding.Bound);

    private static Rational InUnitInterval(Rational value) => Exact.Max(0, Exact.Min(1, value));
}
