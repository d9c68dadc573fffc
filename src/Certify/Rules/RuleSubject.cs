using Erm.Certificates.Rules;
using Erm.Certify.Verdicts;

namespace Erm.Certify.Rules;

/// <summary>A rule as the subject of a finding or a demand. ERM on two samples is null, as on every route.</summary>
internal static class RuleSubject
{
    public static Rule? Of(Rule rule) => rule == Rule.Default ? null : rule;

    public static Rule RuleOf(object? subject) => (Rule?)subject ?? Rule.Default;

    /// <summary>The rule's α, as a statement writes it.</summary>
    public static string Symbol(Rule rule) => SignOffText.Symbol(Of(rule));
}
