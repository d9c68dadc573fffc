using Erm.Certificates;

namespace Erm.Certify.Verdicts;

/// <summary>The sign-off, in words.</summary>
internal static class SignOffText
{
    public const string RejectedLine = "VERDICT: rejected";

    public static string Word(Basis basis) => basis == Basis.Proved ? "proved" : "attested";

    public static string Statement(SignOff signOff) => Statement(signOff.Subject, signOff.Lower, signOff.Upper);

    public static string Statement(Finding finding) => finding.Side == Side.Lower
        ? Statement(finding.Subject, finding, null)
        : Statement(finding.Subject, null, finding);

    public static string Statement(Subject subject, Finding? lower, Finding? upper) => (lower, upper) switch
    {
        ({ } low, { } high) => $"{ExactText.Format(low.Bound)} ≤ {subject.Symbol} ≤ {ExactText.Format(high.Bound)}",
        ({ } low, null) => $"{subject.Symbol} ≥ {ExactText.Format(low.Bound)}",
        (null, { } high) => $"{subject.Symbol} ≤ {ExactText.Format(high.Bound)}",
        _ => throw new ArgumentException("A statement needs a bound."),
    };

    public static string Verdict(SignOff signOff) => $"VERDICT: {Word(signOff.Basis)} {Statement(signOff)}";

    public static IEnumerable<string> RestsOn(SignOff signOff) => signOff.Strongest
        .SelectMany(finding => finding.RestsOn)
        .Append("this checker, the Rationals library and the .NET runtime")
        .Distinct();

    /// <param name="remarks">Lines that explain the statement.</param>
    public static IEnumerable<string> Lines(SignOff signOff, params IEnumerable<string> remarks) =>
    [
        .. signOff.Findings.SelectMany(Lines),
        $"Statement: {Statement(signOff)},",
        $"  where {signOff.Subject.Meaning}.",
        .. remarks,
        "Rests on:",
        .. RestsOn(signOff).Select(item => $"  - {item}"),
        "",
        Verdict(signOff),
    ];

    private static IEnumerable<string> Lines(Finding finding) =>
    [
        .. finding.Files.SelectMany(file => new[] { $"File {file.Name}", $"  SHA-256 {file.Sha256}" }),
        $"  {Statement(finding)}, {Word(finding.Basis)}:",
        .. finding.Details.Select(detail => $"    {detail}"),
        "",
    ];
}
