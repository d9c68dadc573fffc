using Erm.Certificates;
using Rationals;

namespace Erm.Output;

/// <summary>Rules in words that a seller could follow.</summary>
internal static class RuleWords
{
    private static readonly string[] Ordinals = ["", "2nd ", "3rd "];

    /// <summary>Says on standard error what a command is about, unless that is the paper's α.</summary>
    public static void Echo(this Terminal terminal, Guarantee guarantee) => Echo(terminal.Error, guarantee);

    public static void Echo(TextWriter error, Guarantee guarantee)
    {
        if (guarantee != Subject.Alpha)
        {
            error.WriteLine($"rule, over {guarantee.Class.Name()} distributions: {guarantee.Rule.Sentence()}");
        }
    }

    /// <summary>Each factor is said twice, as a part of the price and as a change to it, so none is misread.</summary>
    public static string Sentence(this Rule rule) => rule.Lottery is [_, _, ..] lottery
        ? $"{Choice(rule, "start from", rank => rule.Multipliers[rank])}; then draw lots, and post "
            + $"{List(lottery.Select(Outcome), "or")}."
        : $"{Choice(rule, "post", rank => rule.Posts(rank)[0].Factor)}.";

    /// <summary>Exact: 0.94 is 94%.</summary>
    public static string Percent(Rational share) => $"{ExactText.Format(100 * share)}%";

    private static string Choice(Rule rule, string verb, Func<int, Rational> factor)
    {
        string Sample(int rank) => SampleAt(rank, rule.Samples);
        string Take(int rank) => $"{verb} {Times(factor(rank), Sample(rank))}";
        var (ranks, drawn) = (rule.Ranks.ToList(), $"Of {rule.Samples} samples");
        if (ranks is [var only])
        {
            return rule.Samples == 1 ? $"Take 1 sample, and {Take(only)}" : $"{drawn}, {Take(only)}";
        }

        if (ranks is [var high, var low])
        {
            var ratio = ExactText.Format(rule.Weights[low] / rule.Weights[high]);
            return $"{drawn}, if {Sample(high)} is more than {ratio} times {Sample(low)}, {Take(high)}, "
                + $"and otherwise {Take(low)}";
        }

        var scores = rule.Weights.SequenceEqual(Rule.ErmWeights(rule.Samples))
            ? "each at its price times the number of samples that are at least as high"
            : List(ranks.Select(rank => $"{Sample(rank)} at {ExactText.Format(rule.Weights[rank])} times its price"));
        var posted = ranks.All(rank => factor(rank) == factor(ranks[0]))
            ? Times(factor(ranks[0]), "its price")
            : List(ranks.Select(rank => $"{Times(factor(rank), "its price")} if it is {Sample(rank)}"), "or");
        return $"{drawn}, score {scores}; take the sample with the best score, and {verb} {posted}";
    }

    private static string SampleAt(int rank, int samples) => samples switch
    {
        1 => "its price",
        2 => rank == 0 ? "the higher" : "the lower",
        _ when rank == samples - 1 => "the lowest",
        _ => $"the {Ordinals.ElementAtOrDefault(rank) ?? $"{rank + 1}th "}highest",
    };

    private static string Outcome(Draw draw) =>
        $"{Times(draw.Factor, "that")} with chance {ExactText.Format(draw.Chance)}";

    private static string Times(Rational factor, string price) => factor == 1 ? price
        : factor < 1 ? $"{Part(factor)} of {price} ({Part(1 - factor)} off)"
        : $"{ExactText.Format(factor)} times {price} ({Part(factor - 1)} more)";

    // A third stays a fraction, since its percentage has no decimal.
    private static string Part(Rational share) =>
        ExactText.Format(share) is var text && text.Contains('/', StringComparison.Ordinal) ? text : Percent(share);

    private static string List(IEnumerable<string> items, string last = "and")
    {
        var all = items.ToList();
        return $"{string.Join(", ", all[..^1])}, {last} {all[^1]}";
    }
}
