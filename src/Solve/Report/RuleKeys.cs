using Erm.Certificates;
using ScottPlot;

namespace Erm.Solve.Report;

/// <summary>How a page marks a rule.</summary>
/// <param name="Name">Short enough for any figure.</param>
/// <param name="Legend">The name, and as much of the rule as fits a phone.</param>
internal sealed record RuleKey(string Name, string Legend, Color Colour);

/// <summary>One colour and one name for each rule, in every figure and class. ERM has one for all its sizes.</summary>
internal sealed class RuleKeys(IEnumerable<Rule> rules)
{
    public static readonly RuleKey Erm = new("ERM", "ERM", Chart.Blue);

    private const int LongestDescription = 36;
    private const int Letters = 26;

    // Past the palette, steps of the golden angle keep neighbours' hues apart.
    private const float GoldenTurn = 0.381966f;

    private static readonly Color[] Palette =
    [
        Chart.Red, Chart.Green, Chart.Purple, Chart.Orange, new("#7B4FD6"), new("#8A2256"), new("#99982F"), Chart.Sky,
    ];

    private readonly List<Rule> others =
        [.. rules.Where(rule => !rule.IsErm).Distinct().OrderBy(rule => rule.Samples)];

    public RuleKey this[Rule rule] => rule.IsErm ? Erm : Key(rule, others.IndexOf(rule));

    private static RuleKey Key(Rule rule, int index)
    {
        var name = index < Letters ? $"rule {(char)('A' + index)}" : $"rule {index + 1}";
        var parts = rule.ToString().Replace("the rule with ", "", StringComparison.Ordinal);
        return new RuleKey(
            name,
            parts.Length <= LongestDescription ? $"{name}: {parts}" : $"{name}, on {Shown.Samples(rule.Samples)}",
            index < Palette.Length ? Palette[index] : Color.FromHSL(index * GoldenTurn % 1, 0.6f, 0.38f));
    }
}
