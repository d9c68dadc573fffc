namespace Erm.Certificates;

/// <summary>Past any of these a tool stops with exit code 3. docs/format.md states them for users.</summary>
internal static class Limits
{
    public const int FileBytes = 128 << 20;
    public const int JsonNesting = 32;
    public const int JsonKeys = 1_000;
    public const int JsonStringBytes = 65_536;
    public const int NumberDigits = 1_000;
    public const int NumberExponent = 1_000;
    public const int TreeDepth = 500;
    public const int Anchors = 100_000;
    public const int LeafPrecision = 14;
    public const int CurvePoints = 100_000;
    public const int EnclosureDigits = 10_000;
}
