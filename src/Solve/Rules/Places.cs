using Erm.Certificates;
using Erm.Solve.Curves;

namespace Erm.Solve.Rules;

/// <summary>
/// Between a tree's coordinate q = z/(1 + z) and the quantile. For the regular class they are the same.
/// </summary>
internal static class Places
{
    public static double QuantileAt(this DistributionClass @class, double q) =>
        @class == DistributionClass.Regular ? q : 1 - @class.Sales(q / (1 - q));

    public static double PlaceOf(this DistributionClass @class, double quantile) =>
        @class == DistributionClass.Regular ? quantile : 1 - (1 / (1 + @class.ZOf(1 - quantile)));
}
