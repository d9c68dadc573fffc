using Rationals;

namespace Erm.Certificates;

/// <summary>One outcome of a lottery.</summary>
internal readonly record struct Draw(Rational Factor, Rational Chance);

/// <summary>
/// A pricing rule. Of N samples in falling order of price it chooses the one with the greatest weight × price, draws a
/// factor from the lottery, and posts that price times the rank's multiplier and the factor. Rules are equal if they
/// choose alike and post alike, however they were written.
/// </summary>
internal sealed record Rule
{
    private readonly string behaviour;

    private Rule(IReadOnlyList<Rational> weights, IReadOnlyList<Rational> multipliers, IReadOnlyList<Draw> lottery)
    {
        (Weights, Multipliers, Lottery) = (weights, multipliers, lottery);
        var posts = Ranks.SelectMany(Posts).SelectMany(draw => new[] { draw.Factor, draw.Chance });
        behaviour = $"{List(weights)}; {List(posts)}";
    }

    /// <summary>ERM on two samples: the rule meant wherever none is stated.</summary>
    public static Rule Default { get; } = ErmOn(2);

    /// <summary>From the highest price down. The first that is positive is 1.</summary>
    public IReadOnlyList<Rational> Weights { get; }

    /// <summary>One for each rank. All are 1 unless two ranks with a weight differ.</summary>
    public IReadOnlyList<Rational> Multipliers { get; }

    /// <summary>The factors rise, and the chances are positive and sum to 1.</summary>
    public IReadOnlyList<Draw> Lottery { get; }

    public int Samples => Weights.Count;

    /// <summary>The ranks with a positive weight, counted from 0. No other is ever chosen.</summary>
    public IEnumerable<int> Ranks => Enumerable.Range(0, Samples).Where(rank => Weights[rank] > 0);

    public bool HasMultipliers => Multipliers.Any(multiplier => multiplier != 1);

    /// <summary>γ, if the rule always posts γ ≤ 1 times the chosen price.</summary>
    public Rational? Discount => !HasMultipliers && Lottery is [var only] && only.Factor <= 1 ? only.Factor : null;

    public bool IsErm => Discount == 1 && Weights.SequenceEqual(ErmWeights(Samples));

    public static Rule ErmOn(int samples) => Create(ErmWeights(samples), 1, part => part);

    public static IReadOnlyList<Rational> ErmWeights(int samples) =>
        [.. Enumerable.Range(1, samples).Select(rank => (Rational)rank)];

    /// <summary>The rule that posts the chosen price times a discount.</summary>
    /// <param name="place">Says where "weights" or "discount" stands; called only to refuse it.</param>
    public static Rule Create(IReadOnlyList<Rational> weights, Rational discount, Func<string, string> place) => Create(
        weights,
        multipliers: null,
        Discounted(discount, () => place("discount")),
        part => place(part == "weights" ? part : "discount"));

    /// <param name="weights">At any scale.</param>
    /// <param name="multipliers">Null is 1 for each rank.</param>
    /// <param name="lottery">In any order.</param>
    /// <param name="place">Says where "weights", "multipliers" or "lottery" stands; called only to refuse it.</param>
    public static Rule Create(
        IReadOnlyList<Rational> weights,
        IReadOnlyList<Rational>? multipliers,
        IReadOnlyList<Draw> lottery,
        Func<string, string> place)
    {
        multipliers ??= [.. weights.Select(_ => Rational.One)];
        RuleSense.RequireWeights(weights, () => place("weights"));
        RuleSense.RequireMultipliers(multipliers, weights.Count, () => place("multipliers"));
        RuleSense.RequireLottery(lottery, () => place("lottery"));

        // A multiplier that all ranks share moves into the lottery. Otherwise a lottery's only factor moves out of it.
        var used = multipliers.Where((_, rank) => weights[rank] > 0).ToList();
        var isShared = used.All(multiplier => multiplier == used[0]);
        var isCertain = lottery.All(draw => draw.Factor == lottery[0].Factor);
        var moved = isShared ? used[0] : isCertain ? 1 / lottery[0].Factor : 1;
        var unit = weights.First(weight => weight > 0);
        Rational Short(Rational value, string part) => RuleSense.Short(value, () => place(part));
        return new Rule(
            [.. weights.Select(weight => Short(weight / unit, "weights"))],
            [.. multipliers.Select((m, rank) => weights[rank] > 0 ? Short(m / moved, "multipliers") : 1)],
            [
                .. from draw in lottery
                   group draw.Chance by Short(draw.Factor * moved, moved == 1 ? "lottery" : "multipliers") into same
                   orderby same.Key
                   select new Draw(same.Key, Short(Exact.Sum(same), "lottery")),
            ]);
    }

    /// <summary>A discount is a lottery with one factor.</summary>
    public static IReadOnlyList<Draw> Discounted(Rational discount, Func<string> place) => 0 < discount && discount <= 1
        ? [new Draw(discount, 1)]
        : throw RefusalException.Malformed(
            place(), $"the discount is {ExactText.Format(discount)}, but must be above 0 and at most 1");

    /// <summary>Reads a certificate's "rule" member. No part of it has a default.</summary>
    public static Rule Read(JsonField field)
    {
        var members = field.Members();
        var isPlain = members.Optional("multipliers") is null && members.Optional("lottery") is null;
        members.Only(isPlain ? ["samples", "weights", "discount"] : ["samples", "weights", "multipliers", "lottery"]);
        var samples = members["samples"].Integer(1, int.MaxValue);
        RuleSense.RequireFewSamples(samples, () => members["samples"].Place);
        List<Rational> Numbers(string key) =>
            members[key].ItemsUpTo(RuleLimits.Samples, "samples").ConvertAll(item => item.Number());
        var weights = Numbers("weights");
        RuleSense.RequireOneEach("weight", samples, weights.Count, () => members["weights"].Place);
        return isPlain
            ? Create(weights, members["discount"].Number(), part => members[part].Place)
            : Create(
                weights,
                Numbers("multipliers"),
                [
                    .. members["lottery"].ItemsUpTo(RuleLimits.Factors, "factors").Select(item => item.Pair())
                        .Select(pair => new Draw(pair.First.Number(), pair.Second.Number())),
                ],
                part => members[part].Place);
    }

    /// <summary>What a chosen rank posts: each factor on its price, rising, with its chance.</summary>
    public IReadOnlyList<Draw> Posts(int rank) =>
        [.. Lottery.Select(draw => draw with { Factor = (draw.Factor * Multipliers[rank]).CanonicalForm })];

    public bool Equals(Rule? other) => behaviour == other?.behaviour;

    public override int GetHashCode() => behaviour.GetHashCode(StringComparison.Ordinal);

    /// <summary>The rule's name. Two rules have the same name only if they are equal.</summary>
    public override string ToString()
    {
        var draws =
            Lottery.Select(draw => $"{ExactText.Format(draw.Factor)} at chance {ExactText.Format(draw.Chance)}");
        var multipliers = HasMultipliers ? $" and multipliers {List(Multipliers)}" : "";
        var lottery = Discount is { } discount ? $" and discount {ExactText.Format(discount)}"
            : Lottery.Count > 1 ? $" and factors {string.Join(", ", draws)}"
            : HasMultipliers ? "" : $" and markup {ExactText.Format(Lottery[0].Factor)}";
        return IsErm
            ? $"ERM on {Samples} sample{(Samples == 1 ? "" : "s")}"
            : $"the rule with weights {List(Weights)}{multipliers}{lottery}";
    }

    private static string List(IEnumerable<Rational> numbers) => string.Join(", ", numbers.Select(ExactText.Format));
}
