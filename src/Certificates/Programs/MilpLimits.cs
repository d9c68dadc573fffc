namespace Erm.Certificates.Programs;

/// <summary>
/// Past any of these a tool stops with exit code 3. The paper's largest runs have n = 80 and N = 500.
/// </summary>
internal static class MilpLimits
{
    public const int Strips = 200;
    public const int Instances = 100_000;

    public static int Within(long value, int limit, string plural, string place) => value <= limit
        ? (int)value
        : throw RefusalException.Unfinished(place, $"past the limit of {limit} {plural}");
}
