using Rationals;

namespace Erm.Certificates;

/// <summary>Refuses the parts of a rule that make no sense, or are past a limit.</summary>
internal static class RuleSense
{
    public static void RequireFewSamples(int samples, Func<string> place) =>
        RequireAtMost(samples, RuleLimits.Samples, "samples", place);

    public static void RequireOneEach(string noun, int samples, int found, Func<string> place) =>
        Require(found == samples, place, $"expected one {noun} for each sample, which is {samples}, but found {found}");

    public static void RequireWeights(IReadOnlyList<Rational> weights, Func<string> place)
    {
        RequireFewSamples(weights.Count, place);
        var greatest = Rational.Zero;
        foreach (var (index, weight) in weights.Index())
        {
            Require(
                weight == 0 || weight > greatest,
                place,
                $"weight {index + 1} is {ExactText.Format(weight)}, but each weight must be 0, "
                + (weight < 0 ? "or positive" : "or greater than all before it"));
            greatest = Exact.Max(greatest, weight);
        }

        Require(greatest > 0, place, "no weight is positive, so no sample can be chosen");
    }

    public static void RequireMultipliers(IReadOnlyList<Rational> multipliers, int samples, Func<string> place)
    {
        RequireOneEach("multiplier", samples, multipliers.Count, place);
        RequirePositive("multiplier", multipliers, place);
    }

    public static void RequireLottery(IReadOnlyList<Draw> lottery, Func<string> place)
    {
        RequireAtMost(lottery.Count, RuleLimits.Factors, "factors", place);
        RequirePositive("factor", lottery.Select(draw => draw.Factor), place);
        RequirePositive("chance", lottery.Select(draw => draw.Chance), place);
        var sum = Exact.Sum(lottery.Select(draw => draw.Chance));
        Require(sum == 1, place, $"the chances sum to {ExactText.Format(sum)}, but must sum to exactly 1");
    }

    /// <summary>The value in lowest terms.</summary>
    public static Rational Short(Rational value, Func<string> place)
    {
        var (reduced, past) = (value.CanonicalForm, ExactText.PowerOfTen(RuleLimits.FractionDigits));
        return reduced.Numerator < past && reduced.Denominator < past
            ? reduced
            : throw RefusalException.Unfinished(
                place(), $"as a fraction in lowest terms, past the limit of {RuleLimits.FractionDigits} digits");
    }

    private static void RequirePositive(string noun, IEnumerable<Rational> values, Func<string> place)
    {
        foreach (var (index, value) in values.Index())
        {
            Require(value > 0, place, $"{noun} {index + 1} is {ExactText.Format(value)}, but must be above 0");
        }
    }

    private static void RequireAtMost(int count, int limit, string plural, Func<string> place)
    {
        if (count > limit)
        {
            throw RefusalException.Unfinished(place(), $"past the limit of {limit} {plural}");
        }
    }

    private static void Require(bool holds, Func<string> place, string cause)
    {
        if (!holds)
        {
            throw RefusalException.Malformed(place(), cause);
        }
    }
}
