using Erm.Certificates;
using Erm.Certify.Verdicts;
using Erm.Output;
using Newtonsoft.Json;

namespace Erm.Certify.Commands;

/// <summary>The sign-off, for a script.</summary>
internal static class SignOffJson
{
    /// <summary>The top level is about the subject alone. Where other rules come in, "rules" has each one.</summary>
    public static string Of(IReadOnlyList<SignOff> signOffs, Subject subject) => JsonOutput.Line(writer =>
    {
        var own = signOffs.SingleOrDefault(signOff => Equals(signOff.Findings[0].Subject, subject));
        Write(writer, own ?? new SignOff([], null, null), own?.Basis ?? signOffs.Max(signOff => signOff.Basis));
        if (subject != Subject.Alpha || signOffs.Any(signOff => signOff != own))
        {
            writer.RuleMember(((Guarantee)subject).Rule);
            writer.ArrayMember("rules", signOffs, signOff => writer.Object(_ =>
            {
                writer.RuleMember(((Guarantee)signOff.Findings[0].Subject).Rule);
                Write(writer, signOff, signOff.Basis);
            }));
        }
    });

    public static string Rejected(string reason) => JsonOutput.Line(writer =>
    {
        writer.Member("verdict", "rejected");
        writer.Member("lower", (string?)null);
        writer.Member("upper", (string?)null);
        writer.Member("reason", reason);
    });

    private static void Write(JsonWriter writer, SignOff signOff, Basis basis)
    {
        writer.Member("verdict", SignOffText.Word(basis));
        writer.Member("lower", signOff.Lower?.Bound);
        writer.Member("upper", signOff.Upper?.Bound);
        writer.ArrayMember("findings", signOff.Findings, finding => writer.Object(_ => Write(writer, finding)));
    }

    private static void Write(JsonWriter writer, Finding finding)
    {
        writer.Member("side", finding.Side == Side.Lower ? "lower" : "upper");
        writer.Member("bound", finding.Bound);
        writer.Member("basis", SignOffText.Word(finding.Basis));
        writer.ArrayMember("files", finding.Files, file => writer.Object(_ =>
        {
            writer.Member("path", file.Name);
            writer.Member("sha256", file.Sha256);
        }));
        writer.ArrayMember("details", finding.Details, writer.WriteValue);
    }
}
