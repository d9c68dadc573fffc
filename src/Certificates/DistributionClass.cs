namespace Erm.Certificates;

/// <summary>The distributions over which a guarantee is taken. Each MHR distribution is regular.</summary>
internal enum DistributionClass
{
    Regular,

    /// <summary>Monotone hazard rate.</summary>
    Mhr,
}

internal static class DistributionClasses
{
    /// <summary>As files, flags and JSON spell it.</summary>
    public static string Word(this DistributionClass @class) => @class == DistributionClass.Mhr ? "mhr" : "regular";

    /// <summary>As a sentence spells it.</summary>
    public static string Name(this DistributionClass @class) => @class == DistributionClass.Mhr ? "MHR" : "regular";

    public static DistributionClass Read(JsonField field) => field.Text() switch
    {
        "regular" => DistributionClass.Regular,
        "mhr" => DistributionClass.Mhr,
        _ => throw field.Expected("\"regular\" or \"mhr\""),
    };
}
