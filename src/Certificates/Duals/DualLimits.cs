namespace Erm.Certificates.Duals;

/// <summary>Past any of these a tool stops with exit code 3. The limits of the families apply too.</summary>
internal static class DualLimits
{
    public const int Nodes = 100_000;
    public const int Multipliers = 500_000;
    public const int Bits = 60;

    /// <summary>The paper's lower program has about 30n² rows, which the checker holds in memory.</summary>
    public const int PaperStrips = 80;
}
