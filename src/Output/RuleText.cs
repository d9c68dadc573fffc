using Erm.Certificates;
using Newtonsoft.Json;
using Rationals;

namespace Erm.Output;

internal static class RuleText
{
    /// <summary>The value of a certificate's "rule" member, on one line. It has every part, exactly.</summary>
    public static string Json(this Rule rule)
    {
        var draws = rule.Lottery.Select(draw => Array([draw.Factor, draw.Chance]));
        var posts = rule.Discount is { } discount
            ? $"\"discount\":\"{ExactText.Format(discount)}\""
            : $"\"multipliers\":{Array(rule.Multipliers)},\"lottery\":[{string.Join(',', draws)}]";
        return $"{{\"samples\":{rule.Samples},\"weights\":{Array(rule.Weights)},{posts}}}";
    }

    public static void RuleMember(this JsonWriter writer, Rule rule)
    {
        writer.WritePropertyName("rule");
        writer.WriteRawValue(rule.Json());
    }

    public static void ClassMember(this JsonWriter writer, DistributionClass @class) =>
        writer.Member("class", @class.Word());

    /// <summary>The members "class" and "rule".</summary>
    public static void GuaranteeMembers(this JsonWriter writer, Guarantee guarantee)
    {
        writer.ClassMember(guarantee.Class);
        writer.RuleMember(guarantee.Rule);
    }

    private static string Array(IEnumerable<Rational> numbers) =>
        $"[{string.Join(',', numbers.Select(number => $"\"{ExactText.Format(number)}\""))}]";
}
