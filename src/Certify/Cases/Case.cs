using System.Collections.Immutable;
using Erm.Certificates;

namespace Erm.Certify.Cases;

/// <summary>The closed interval [Low, High] of quantiles, in steps of the grid.</summary>
internal readonly record struct PeakInterval(long Low, long High);

/// <summary>
/// The concave curves R with 0 ≤ R ≤ Ceiling that reach 1 somewhere in the peak interval, pass on or above each
/// lower point, and pass on or below each upper point. The ceiling is 1 except below an anchor split.
/// </summary>
internal sealed record Case(
    PeakInterval Peak, long Ceiling, ImmutableStack<GridPoint> LowerPoints, ImmutableStack<GridPoint> UpperPoints)
{
    /// <summary>Keeps the integer form within 64 bits.</summary>
    public const long HighestCeiling = Grid.One * 5 / 4;

    /// <summary>Every curve with maximum 1.</summary>
    public static readonly Case Root = WithPeak(new PeakInterval(0, Grid.One));

    public static Case WithPeak(PeakInterval peak) => new(peak, Grid.One, [], []);

    /// <summary>
    /// Lemmas 5 (cover) and 6 (peak shift): if the claim holds for each child, it holds for this case.
    /// </summary>
    /// <param name="split">Any node but a leaf.</param>
    /// <param name="refuse">Makes the exception to throw, from the reason why the split does not apply.</param>
    public IReadOnlyList<Case> Children(TreeNode split, Func<string, Exception> refuse) => split switch
    {
        TreeNode.ValueSplit(var point) =>
            [this with { UpperPoints = UpperPoints.Push(point) }, this with { LowerPoints = LowerPoints.Push(point) }],
        TreeNode.PeakSplit(var q) when Peak.Low < q && q < Peak.High =>
            [this with { Peak = Peak with { High = q } }, this with { Peak = Peak with { Low = q } }],
        TreeNode.PeakSplit(var q) =>
            throw refuse($"the peak split at {q} is not inside the peak interval [{Peak.Low}, {Peak.High}]"),
        TreeNode.AnchorSplit(var anchors) => Anchored(anchors, refuse),
        _ => throw new ArgumentOutOfRangeException(nameof(split)),
    };

    private List<Case> Anchored(IReadOnlyList<long> anchors, Func<string, Exception> refuse)
    {
        // A shift moves the whole curve, so it would not respect any point.
        if (!LowerPoints.IsEmpty || !UpperPoints.IsEmpty)
        {
            throw refuse("an anchor split cannot stand below a value split");
        }

        var gaps = anchors.Zip(anchors.Skip(1)).ToList();
        if (gaps.Count == 0 || anchors[0] != Peak.Low || anchors[^1] != Peak.High
            || !gaps.All(gap => 0 < gap.First && gap.First < gap.Second && gap.Second < Grid.One))
        {
            throw refuse($"the anchors must rise from {Peak.Low} to {Peak.High}, the ends of the peak interval, "
                + $"and lie strictly between 0 and {Grid.One}");
        }

        var ratios = gaps.ConvertAll(gap => OddsRatio(gap.First, gap.Second));
        if (ratios.Max() > HighestCeiling)
        {
            throw refuse("the odds of two neighbouring anchors differ by a factor of more than 5/4");
        }

        // An anchor serves the gaps on both sides of it.
        long CeilingAt(int i) => Math.Max(ratios[Math.Max(i - 1, 0)], ratios[Math.Min(i, ratios.Count - 1)]);
        return [.. anchors.Select((anchor, i) => new Case(new PeakInterval(anchor, anchor), CeilingAt(i), [], []))];
    }

    /// <summary>b(1 − a) / (a(1 − b)), rounded up to the grid.</summary>
    private static long OddsRatio(long a, long b) => Rounded.Up(b * (Grid.One - a) * Grid.One, a * (Grid.One - b));
}
