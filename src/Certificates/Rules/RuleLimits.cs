namespace Erm.Certificates.Rules;

/// <summary>Past any of these a tool stops with exit code 3. docs/rules.md states them for users.</summary>
internal static class RuleLimits
{
    public const int Samples = 20;

    /// <summary>Above or below the line, in the discount and in each weight over the first positive one.</summary>
    public const int FractionDigits = 18;

    public const int EnclosureDigits = 50;
}
