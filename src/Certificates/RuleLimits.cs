namespace Erm.Certificates;

/// <summary>Past any of these a tool stops with exit code 3. docs/format.md states them for users.</summary>
internal static class RuleLimits
{
    public const int Samples = 20;
    public const int Factors = 16;

    /// <summary>
    /// Above or below the line, in each number of a rule. A weight counts over the first positive one.
    /// </summary>
    public const int FractionDigits = 18;

    public const int EnclosureDigits = 50;
}
