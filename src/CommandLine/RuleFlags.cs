using System.CommandLine;
using Erm.Certificates;
using Erm.Certificates.Rules;
using Rationals;

namespace Erm.CommandLine;

/// <summary>The options that name a pricing rule.</summary>
internal sealed class RuleFlags
{
    private const string WeightsName = "--weights";

    private readonly Option<int?> samples = Flags.Integer(
        "--samples", "N", "The rule's number of samples; alone, it means ERM. The default rule is ERM on 2.", 1);

    private readonly Option<Rational[]?> weights = Flags.Typed<Rational[]?>(
        WeightsName,
        "W1,…,WN",
        "The rule chooses the greatest weight × price. W1 is for the highest price. The default is 1,…,N.",
        text => Array.ConvertAll(text.Split(','), weight => ExactText.Parse(weight.Trim(), () => WeightsName)));

    private readonly Option<Rational?> discount =
        Flags.Number("--discount", "G", "The rule posts G times the chosen price, with 0 < G ≤ 1. The default is 1.");

    public Option[] Options => [samples, weights, discount];

    /// <summary>The shortest flags that name a rule.</summary>
    public static string Naming(Rule rule) =>
        rule.IsErm ? $"--samples {rule.Samples}"
        : $"{WeightsName} {rule.WeightList(",")} --discount {ExactText.Format(rule.Discount)}";

    public bool AreGiven(ParseResult parsed) => Options.Any(option => parsed.GetResult(option) is not null);

    public Rule Read(ParseResult parsed)
    {
        // The parser gives an empty array, not null, for an option that is absent.
        var listed = parsed.GetResult(weights) is null ? null : parsed.GetValue(weights);
        var count = parsed.GetValue(samples) ?? listed?.Length ?? Rule.Default.Samples;
        if (listed is not null && listed.Length != count)
        {
            throw RefusalException.Malformed(WeightsName, Rule.CountMismatch(count, listed.Length));
        }

        Rule.RequireFewSamples(count, () => listed is null ? samples.Name : WeightsName);
        return Rule.Create(listed ?? Rule.ErmWeights(count), parsed.GetValue(discount) ?? 1, part => $"--{part}");
    }
}
