using Erm.Certify.Verdicts;
using Erm.Output;
using Newtonsoft.Json;

namespace Erm.Certify.Commands;

/// <summary>The sign-off, for a script.</summary>
internal static class SignOffJson
{
    public static string Of(SignOff signOff) => JsonOutput.Line(writer =>
    {
        writer.Member("verdict", SignOffText.Word(signOff.Basis));
        writer.Member("lower", signOff.Lower?.Bound);
        writer.Member("upper", signOff.Upper?.Bound);
        writer.ArrayMember("findings", signOff.Findings, finding => writer.Object(_ => Write(writer, finding)));
    });

    public static string Rejected(string reason) => JsonOutput.Line(writer =>
    {
        writer.Member("verdict", "rejected");
        writer.Member("lower", (string?)null);
        writer.Member("upper", (string?)null);
        writer.Member("reason", reason);
    });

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
