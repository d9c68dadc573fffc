namespace Erm.Solve.Envelopes;
internal static class Tune
{
    public static long Bisections, Failures;
    public static double Get(string name, double value) => Environment.GetEnvironmentVariable(name) is { } t ? double.Parse(t, System.Globalization.CultureInfo.InvariantCulture) : value;
}
