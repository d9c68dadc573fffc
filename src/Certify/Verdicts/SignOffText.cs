using Erm.Certificates;

namespace Erm.Certify.Verdicts;

/// <summary>The sign-off, in words.</summary>
internal static class SignOffText
{
    public const string RejectedLine = "VERDICT: rejected";

    public static string Word(Basis basis) => basis == Basis.Proved ? "proved" : "attested";

    public static string Statement(Finding? lower, Finding? upper) => (lower, upper) switch
    {
        ({ } low, { } high) =>
            $"{ExactText.Format(low.Bound)} ≤ {low.Subject.Symbol} ≤ {ExactText.Format(high.Bound)}",
        ({ } low, null) => $"{low.Subject.Symbol} ≥ {ExactText.Format(low.Bound)}",
        (null, { } high) => $"{high.Subject.Symbol} ≤ {ExactText.Format(high.Bound)}",
        _ => throw new ArgumentException("A statement needs a bound."),
    };

    public static IEnumerable<string> RestsOn(SignOff signOff) => signOff.Strongest
        .SelectMany(finding => finding.RestsOn)
        .Prepend("the paper's reduction to concave curves in quantile space, and Lemma 1 of docs/proofs.md")
        .Append("this checker, the Rationals library and the .NET runtime")
        .Distinct();

    public static IEnumerable<string> Lines(SignOff signOff)
    {
        var statement = Statement(signOff.Lower, signOff.Upper);
        return
        [
            .. signOff.Findings.SelectMany(Lines),
            $"Statement: {statement},",
            $"  where {signOff.Findings[0].Subject.Meaning}.",
            "Rests on:",
            .. RestsOn(signOff).Select(item => $"  - {item}"),
            "",
            $"VERDICT: {Word(signOff.Basis)} {statement}",
        ];
    }

    private static IEnumerable<string> Lines(Finding finding) =>
    [
        .. finding.Files.SelectMany(file => new[] { $"File {file.Name}", $"  SHA-256 {file.Sha256}" }),
        $"  {(finding.Side == Side.Lower ? Statement(finding, null) : Statement(null, finding))}, "
            + $"{Word(finding.Basis)}:",
        .. finding.Details.Select(detail => $"    {detail}"),
        "",
    ];
}
