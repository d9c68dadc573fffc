using Rationals;

namespace Erm.Certificates.Rules;

/// <summary>
/// A pricing rule: of N samples in falling order of price it chooses the one with the greatest weight × price, and
/// posts that price times the discount. The form is canonical, so rules whose weights differ by a factor are equal.
/// </summary>
internal sealed record Rule
{
    private Rule(IReadOnlyList<Rational> weights, Rational discount)
    {
        (Weights, Discount) = (weights, discount);
        Json = $"{{\"samples\":{Samples},\"weights\":[\"{WeightList("\",\"")}\"],"
            + $"\"discount\":\"{ExactText.Format(discount)}\"}}";
    }

    /// <summary>ERM on two samples: the rule meant wherever none is stated.</summary>
    public static Rule Default { get; } = ErmOn(2);

    /// <summary>From the highest price down. In lowest terms, and the first that is positive is 1.</summary>
    public IReadOnlyList<Rational> Weights { get; }

    /// <summary>γ, in lowest terms, with 0 &lt; γ ≤ 1.</summary>
    public Rational Discount { get; }

    public int Samples => Weights.Count;

    public bool IsErm => Discount == 1 && Weights.Index().All(weight => weight.Item == weight.Index + 1);

    /// <summary>The value of a certificate's "rule" member, on one line. It has every part, exactly.</summary>
    public string Json { get; }

    public static Rule ErmOn(int samples) => Create(ErmWeights(samples), 1, part => part);

    public static IReadOnlyList<Rational> ErmWeights(int samples) =>
        [.. Enumerable.Range(1, samples).Select(rank => (Rational)rank)];

    /// <param name="weights">At any scale.</param>
    /// <param name="discount">The share of the chosen price that is posted.</param>
    /// <param name="place">Says where "weights" or "discount" stands; called only to refuse it.</param>
    public static Rule Create(IReadOnlyList<Rational> weights, Rational discount, Func<string, string> place)
    {
        RequireFewSamples(weights.Count, () => place("weights"));
        var greatest = Rational.Zero;
        foreach (var (index, weight) in weights.Index())
        {
            if (!(weight == 0 || weight > greatest))
            {
                throw RefusalException.Malformed(
                    place("weights"),
                    $"weight {index + 1} is {ExactText.Format(weight)}, but each weight must be 0, "
                    + (weight < 0 ? "or positive" : "or greater than all before it"));
            }

            greatest = Exact.Max(greatest, weight);
        }

        if (!(greatest > 0))
        {
            throw RefusalException.Malformed(place("weights"), "no weight is positive, so no sample can be chosen");
        }

        if (!(0 < discount && discount <= 1))
        {
            throw RefusalException.Malformed(
                place("discount"), $"the discount is {ExactText.Format(discount)}, but must be above 0 and at most 1");
        }

        var unit = weights.First(weight => weight > 0);
        return new Rule(
            [.. weights.Select(weight => Short(weight / unit, () => place("weights")))],
            Short(discount, () => place("discount")));
    }

    /// <summary>Reads a certificate's "rule" member. No part of it has a default.</summary>
    public static Rule Read(JsonField field)
    {
        var members = field.Members().Only("samples", "weights", "discount");
        var samples = members["samples"].Integer(1, int.MaxValue);
        RequireFewSamples(samples, () => members["samples"].Place);
        var weights = members["weights"].ItemsUpTo(RuleLimits.Samples, "samples").ConvertAll(item => item.Number());
        return weights.Count == samples
            ? Create(weights, members["discount"].Number(), part => members[part].Place)
            : throw members["weights"].Malformed(CountMismatch(samples, weights.Count));
    }

    public static void RequireFewSamples(int samples, Func<string> place)
    {
        if (samples > RuleLimits.Samples)
        {
            throw RefusalException.Unfinished(place(), $"past the limit of {RuleLimits.Samples} samples");
        }
    }

    public static string CountMismatch(int samples, int weights) =>
        $"expected one weight for each sample, which is {samples}, but found {weights}";

    public bool Equals(Rule? other) => other is not null && Json == other.Json;

    public override int GetHashCode() => Json.GetHashCode(StringComparison.Ordinal);

    /// <summary>The rule in words. Two rules have the same words only if they are equal.</summary>
    public override string ToString() => IsErm
        ? $"ERM on {Samples} sample{(Samples == 1 ? "" : "s")}"
        : $"the rule with weights {WeightList(", ")} and discount {ExactText.Format(Discount)}";

    public string WeightList(string separator) => string.Join(separator, Weights.Select(ExactText.Format));

    private static Rational Short(Rational value, Func<string> place)
    {
        var (reduced, past) = (value.CanonicalForm, ExactText.PowerOfTen(RuleLimits.FractionDigits));
        return reduced.Numerator < past && reduced.Denominator < past
            ? reduced
            : throw RefusalException.Unfinished(
                place(), $"as a fraction in lowest terms, past the limit of {RuleLimits.FractionDigits} digits");
    }
}
