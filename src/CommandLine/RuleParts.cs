using System.CommandLine;
using Erm.Certificates;
using Erm.Output;
using Rationals;

namespace Erm.CommandLine;

/// <summary>The options that each give one part of a rule, and refuse a part that makes no sense by itself.</summary>
internal static class RuleParts
{
    private const string WeightsFlag = "--weights";
    private const string MultipliersFlag = "--multipliers";
    private const string DiscountFlag = "--discount";
    private const string LotteryFlag = "--lottery";

    // A discount above this is likelier a percentage than a markup.
    private const int GreatestMarkup = 5;

    public static Option<Rational[]?> Weights() => Flags.Numeric<Rational[]?>(
        WeightsFlag,
        "W1,…,WN",
        "The rule chooses the greatest weight × price. W1 is for the highest price. The default is 1,…,N.",
        text => Numbers(text, WeightsFlag, weights => RuleSense.RequireWeights(weights, () => WeightsFlag)),
        (spelling, weights) => weights is [_] ? null : Flags.DidYouMean(WeightsFlag, spelling));

    public static Option<Rational[]?> Multipliers() => Flags.Numeric<Rational[]?>(
        MultipliersFlag,
        "M1,…,MN",
        "The rule posts the chosen price times its rank's M, from the highest price down. The default is 1,…,1.",
        text => Numbers(text, MultipliersFlag, all =>
        {
            RuleSense.RequireFewSamples(all.Length, () => MultipliersFlag);
            RuleSense.RequireMultipliers(all, all.Length, () => MultipliersFlag);
        }));

    public static Option<IReadOnlyList<Draw>?> Discount() => Flags.Numeric<IReadOnlyList<Draw>?>(
        DiscountFlag,
        "G",
        "The rule posts G times the chosen price, with 0 < G ≤ 1: 0.94 takes 6% off. The default is 1.",
        ReadDiscount,
        (_, draws) => BothReadings(draws![0].Factor));

    public static Option<IReadOnlyList<Draw>?> Lottery() => Flags.Numeric<IReadOnlyList<Draw>?>(
        LotteryFlag,
        "X1:C1,…",
        "The rule also multiplies the price by X1 with chance C1, and so on. The chances sum to 1.",
        ReadLottery);

    private static Rational Number(string text, string flag) => ExactText.Parse(text.Trim(), () => flag);

    private static Rational[] Numbers(string text, string flag, Action<Rational[]> requireSense)
    {
        var numbers = Array.ConvertAll(text.Split(','), item => Number(item, flag));
        requireSense(numbers);
        return numbers;
    }

    private static IReadOnlyList<Draw> ReadDiscount(string text)
    {
        var discount = ExactText.Parse(text, () => DiscountFlag);
        try
        {
            return Rule.Discounted(discount, () => DiscountFlag);
        }
        catch (RefusalException refusal) when (1 < discount && discount < 100)
        {
            throw refusal.With(discount < GreatestMarkup
                ? $"to post more than the price, write {LotteryFlag} {ExactText.Format(discount)}:1"
                : BothReadings(discount / 100));
        }
    }

    private static string BothReadings(Rational share) =>
        $"write {DiscountFlag} {ExactText.Format(share)} to post {RuleWords.Percent(share)} of the price"
        + (share == 1 ? ""
            : $", or {DiscountFlag} {ExactText.Format(1 - share)} to take {RuleWords.Percent(share)} off");

    private static Draw[] ReadLottery(string text)
    {
        var draws = Array.ConvertAll(text.Split(','), item => item.Split(':') is [var factor, var chance]
            ? new Draw(Number(factor, LotteryFlag), Number(chance, LotteryFlag))
            : throw RefusalException.Malformed(
                LotteryFlag, $"expected factor:chance, as in 0.96:0.89,2.4:0.11, found {Printable.Quote(item)}"));
        RuleSense.RequireLottery(draws, () => LotteryFlag);
        return draws;
    }
}
