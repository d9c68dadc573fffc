namespace Erm.CurveInput;

/// <summary>Floating-point arithmetic misses q = 0, q = 1 and R = 0 by a little. Fractions are exact.</summary>
internal static class EndNoise
{
    /// <summary>A grid made by adding up steps gathers an error at each of them.</summary>
    public static readonly Rational InQuantiles = PowerOfTen(-10);

    /// <summary>As a part of the largest revenue.</summary>
    public static readonly Rational InRevenues = PowerOfTen(-12);

    /// <summary>Repairs the points in place.</summary>
    /// <returns>A notice for each repair.</returns>
    public static List<string> Repair(List<WrittenPoint> points)
    {
        List<string> notices = [];
        var noise = points.Select(point => point.R.Value).Aggregate(Exact.Max) * InRevenues;
        foreach (var (index, end) in new[] { (0, 0), (points.Count - 1, 1) })
        {
            if (points[index] is { Q.Digits: > 0 } point && point.Q.Value != end
                && Rational.Abs(point.Q.Value - end) <= InQuantiles)
            {
                notices.Add($"{point.Place()}: q misses {end} only by floating-point noise, and is taken as {end}");
                points[index] = point with { Q = new(end, 0, 0) };
            }

            // Anywhere else a revenue of 0 would not be concave.
            if (points[index] is { R.Digits: > 0 } low && low.R.Value < 0 && -low.R.Value <= noise)
            {
                notices.Add($"{low.Place()}: the number is below 0 only by floating-point noise, and is taken as 0");
                points[index] = low with { R = new(0, 0, 0) };
            }
        }

        return notices;
    }
}
