using Erm.Certificates.Rules;
using Newtonsoft.Json;

namespace Erm.Output;

internal static class RuleText
{
    public static void RuleMember(this JsonWriter writer, Rule rule)
    {
        writer.WritePropertyName("rule");
        writer.WriteRawValue(rule.Json);
    }
}
