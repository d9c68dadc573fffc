using System.CommandLine;
using Erm.Certificates;
using Erm.Output;
using Rationals;

namespace Erm.CommandLine;

/// <summary>The options that name a pricing rule and a class of distributions.</summary>
internal sealed class RuleFlags
{
    private readonly Option<int?> samples = Flags.Integer(
        "--samples", "N", "The number of samples; the default is 2. With no weights, a rule has ERM's.", 1);

    private readonly Option<Rational[]?> weights = RuleParts.Weights();
    private readonly Option<IReadOnlyList<Draw>?> discount = RuleParts.Discount();
    private readonly Option<Rational[]?> multipliers = RuleParts.Multipliers();
    private readonly Option<IReadOnlyList<Draw>?> lottery = RuleParts.Lottery();

    private readonly Option<string> file = Flags.Text(
        "--rule", "FILE", "The rule and the class that a certificate states. Only --class may be given too.");

    private readonly Option<DistributionClass?> @class =
        Flags.Choice<DistributionClass>("--class", "The class of distributions. The default is regular.");

    private readonly Option<bool> best = Flags.Switch(
        "--best", "Ask about α*, the most that any rule guarantees from --samples N over --class, in place of α.");

    public Option[] Options => [samples, weights, discount, multipliers, lottery, file, @class];

    /// <summary>Those that name the best rule.</summary>
    public Option[] BestOptions => [samples, @class];

    /// <summary>Those that name either one rule or the best.</summary>
    public Option[] SubjectOptions => [best, .. Options];

    /// <summary>The shortest flags that name a subject.</summary>
    public static string Naming(Subject subject) =>
        (subject is Guarantee guarantee ? Naming(guarantee.Rule) : $"--best --samples {subject.Samples}")
        + (subject.Class == DistributionClass.Regular ? "" : $" --class {subject.Class.Word()}");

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

    public bool AreGiven(ParseResult parsed) => parsed.GetValue(best) || FirstGiven(parsed, Options) is not null;

    public Subject ReadSubject(ParseResult parsed) => parsed.GetValue(best) ? ReadBest(parsed) : Read(parsed);

    /// <summary>Also says in words what was read, on standard error, so that no command takes it in silence.</summary>
    public Guarantee Read(ParseResult parsed)
    {
        var stated = parsed.GetValue(file) is { } path
            ? ReadFile(parsed, path)
            : new Guarantee(ReadRule(parsed), DistributionClass.Regular);
        var guarantee = new Guarantee(stated.Rule, parsed.GetValue(@class) ?? stated.Class);
        RuleWords.Echo(parsed.InvocationConfiguration.Error, guarantee);
        return guarantee;
    }

    public BestGuarantee ReadBest(ParseResult parsed)
    {
        if (FirstGiven(parsed, Options.Except(BestOptions)) is { } part)
        {
            throw RefusalException.Malformed(
                part.Name, $"--best is about all rules at once, so it takes only {samples.Name} and {@class.Name}");
        }

        var count = parsed.GetValue(samples) ?? Rule.Default.Samples;
        RuleSense.RequireFewSamples(count, () => samples.Name);
        return new BestGuarantee(count, parsed.GetValue(@class) ?? DistributionClass.Regular);
    }

    private static Option? FirstGiven(ParseResult parsed, IEnumerable<Option> options) =>
        options.FirstOrDefault(option => parsed.GetResult(option) is not null);

    private Guarantee ReadFile(ParseResult parsed, string path)
    {
        var certificate = path is ""
            ? throw RefusalException.Malformed(file.Name, "the path is empty")
            : CertificateFile.Read(path);
        var subject = StatedSubject.Of(certificate);
        if (subject is not Guarantee stated)
        {
            throw RefusalException.Malformed(
                $"{file.Name} {certificate.Name}", $"it states no rule: it is a ceiling for {subject.Name}");
        }

        return FirstGiven(parsed, Options.Except([file, @class])) is { } part
            ? throw RefusalException.Malformed(
                part.Name,
                $"{file.Name} gives the whole rule; to change a part, write it out, starting from {Naming(stated)}")
            : stated;
    }

    private Rule ReadRule(ParseResult parsed)
    {
        // The parser gives an empty list, not null, for an option that is absent.
        T? Given<T>(Option<T?> option) where T : class =>
            parsed.GetResult(option) is null ? null : parsed.GetValue(option);
        var (listed, factors, draws) = (Given(weights), Given(multipliers), Given(lottery));
        var count = parsed.GetValue(samples) ?? listed?.Length ?? factors?.Length ?? Rule.Default.Samples;
        RuleSense.RequireOneEach("weight", count, listed?.Length ?? count, () => weights.Name);
        RuleSense.RequireFewSamples(count, () => samples.Name);
        if (draws is not null && Given(discount) is not null)
        {
            throw RefusalException.Malformed(
                discount.Name, $"a discount is a lottery with one factor, so give either it or {lottery.Name}");
        }

        return Rule.Create(
            listed ?? Rule.ErmWeights(count),
            factors,
            draws ?? Given(discount) ?? [new Draw(1, 1)],
            part => part == "lottery" && draws is null ? discount.Name : $"--{part}");
    }
}
