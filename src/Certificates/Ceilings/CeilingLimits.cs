namespace Erm.Certificates.Ceilings;

/// <summary>Past any of these a tool stops with exit code 3. docs/format.md states them for users.</summary>
internal static class CeilingLimits
{
    public const int Samples = 2;
    public const int Distributions = 8;
    public const int Steps = 2048;

    /// <summary>Above or below the line, in each number of a mixture.</summary>
    public const int FractionDigits = 40;

    /// <summary>Multiplications in the seller's search, on one lattice.</summary>
    public const long Products = 100_000_000_000;
}
