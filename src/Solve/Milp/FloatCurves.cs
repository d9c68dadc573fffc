using Erm.Certificates;
using Erm.Solve.Curves;

namespace Erm.Solve.Milp;

internal static class FloatCurves
{
    public static FloatCurve ToFloat(this IReadOnlyList<CurvePoint> points) => new(
        [.. points.Select(point => Approximately.Double(point.Q))],
        [.. points.Select(point => Approximately.Double(point.R))]);
}
