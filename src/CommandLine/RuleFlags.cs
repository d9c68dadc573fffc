using System.CommandLine;
using Erm.Certificates;
using Rationals;

namespace Erm.CommandLine;

/// <summary>The options that name a pricing rule and a class of distributions.</summary>
internal sealed class RuleFlags
{
    private readonly Option<int?> samples = Flags.Integer(
        "--samples", "N", "The rule's number of samples; alone, it means ERM. The default rule is ERM on 2.", 1);

    private readonly Option<Rational[]?> weights = Numbers(
        "--weights",
        "W1,…,WN",
        "The rule chooses the greatest weight × price. W1 is for the highest price. The default is 1,…,N.");

    private readonly Option<Rational?> discount =
        Flags.Number("--discount", "G", "The rule posts G times the chosen price, with 0 < G ≤ 1. The default is 1.");

    private readonly Option<Rational[]?> multipliers = Numbers(
        "--multipliers", "M1,…,MN", "The rule posts the chosen price times its rank's M. The default is 1 for each.");

    private readonly Option<Draw[]?> lottery = Flags.Typed<Draw[]?>(
        "--lottery",
        "X1:C1,…",
        "The rule also multiplies the price by X1 with chance C1, and so on.",
        text => Array.ConvertAll(text.Split(','), ReadDraw));

    private readonly Option<DistributionClass?> @class =
        Flags.Choice<DistributionClass>("--class", "The class of distributions. The default is regular.");

    public Option[] Options => [samples, weights, discount, multipliers, lottery, @class];

    /// <summary>The shortest flags that name a rule and a class.</summary>
    public static string Naming(Guarantee guarantee) => Naming(guarantee.Rule)
        + (guarantee.Class == DistributionClass.Regular ? "" : $" --class {guarantee.Class.Word()}");

    public static string Naming(Rule rule)
    {
        static string List(IEnumerable<Rational> numbers) => string.Join(',', numbers.Select(ExactText.Format));
        var draws = rule.Lottery.Select(draw => $"{ExactText.Format(draw.Factor)}:{ExactText.Format(draw.Chance)}");
        return rule.IsErm ? $"--samples {rule.Samples}"
            : $"--weights {List(rule.Weights)}"
            + (rule.HasMultipliers ? $" --multipliers {List(rule.Multipliers)}" : "")
            + (rule.Discount is { } discount ? $" --discount {ExactText.Format(discount)}"
                : rule.Lottery is [var only] && only.Factor == 1 ? "" : $" --lottery {string.Join(',', draws)}");
    }

    public bool AreGiven(ParseResult parsed) => Options.Any(option => parsed.GetResult(option) is not null);

    public Guarantee Read(ParseResult parsed) =>
        new(ReadRule(parsed), parsed.GetValue(@class) ?? DistributionClass.Regular);

    private static Option<Rational[]?> Numbers(string name, string value, string description) =>
        Flags.Typed<Rational[]?>(
            name, value, description, text => Array.ConvertAll(text.Split(','), item => Number(item, name)));

    private static Rational Number(string text, string flag) => ExactText.Parse(text.Trim(), () => flag);

    private static Draw ReadDraw(string text) => text.Split(':') is [var factor, var chance]
        ? new Draw(Number(factor, "--lottery"), Number(chance, "--lottery"))
        : throw RefusalException.Malformed("--lottery", $"expected factor:chance, found {Printable.Quote(text)}");

    private Rule ReadRule(ParseResult parsed)
    {
        // The parser gives an empty array, not null, for an option that is absent.
        T[]? Given<T>(Option<T[]?> option) => parsed.GetResult(option) is null ? null : parsed.GetValue(option);
        var (listed, factors, draws) = (Given(weights), Given(multipliers), Given(lottery));
        var count = parsed.GetValue(samples) ?? listed?.Length ?? factors?.Length ?? Rule.Default.Samples;
        RuleSense.RequireOneEach("weight", count, listed?.Length ?? count, () => weights.Name);
        RuleSense.RequireFewSamples(count, () => listed is null ? samples.Name : weights.Name);
        if (draws is not null && parsed.GetValue(discount) is not null)
        {
            throw RefusalException.Malformed(discount.Name, "a discount is a lottery of one factor: give only one");
        }

        return Rule.Create(
            listed ?? Rule.ErmWeights(count),
            factors,
            draws ?? Rule.Discounted(parsed.GetValue(discount) ?? 1, () => discount.Name),
            part => part == "lottery" && draws is null ? discount.Name : $"--{part}");
    }
}
