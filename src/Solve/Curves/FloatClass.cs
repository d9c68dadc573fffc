using Erm.Certificates;

namespace Erm.Solve.Curves;

/// <summary>A class's chance of a sale s(z), in floating point.</summary>
internal static class FloatClass
{
    public static double Sales(this DistributionClass @class, double z) =>
        @class == DistributionClass.Mhr ? Math.Exp(-z) : 1 / (1 + z);

    /// <summary>−s′/s.</summary>
    public static double Hazard(this DistributionClass @class, double z) =>
        @class == DistributionClass.Mhr ? 1 : 1 / (1 + z);

    public static double ZOf(this DistributionClass @class, double sales) =>
        @class == DistributionClass.Mhr ? Math.Log(1 / sales) : (1 / sales) - 1;

    /// <summary>The greatest quantile at which a revenue of the class can peak.</summary>
    public static double LastPeak(this DistributionClass @class) =>
        @class == DistributionClass.Mhr ? 1 - (1 / Math.E) : 1;
}
