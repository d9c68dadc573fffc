using Erm.Certificates.Rules;

namespace Erm.Certify.Rules;

/// <summary>A rule as the subject of a finding or a demand. ERM on two samples is null, as on every route.</summary>
internal static class RuleSubject
{
    public static Rule? Of(Rule rule) => rule == Rule.Default ? null : rule;

    public static Rule RuleOf(object? subject) => (Rule?)subject ?? Rule.Default;
}
