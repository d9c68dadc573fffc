using Erm.Certificates;
using Erm.Certify.Verdicts;
using Erm.Output;
using Newtonsoft.Json;

namespace Erm.Certify.Commands;

/// <summary>The sign-off, for a script.</summary>
internal static class SignOffJson
{
    /// <summary>
    /// The top level is about the subject alone. Where other subjects come in, "rules" has each rule, and "best" each
    /// α*. They are apart because a script may take every item of "rules" to have a rule.
    /// </summary>
    public static string Of(IReadOnlyList<SignOff> signOffs, Subject subject) => JsonOutput.Line(writer =>
    {
        void List(string key, IEnumerable<SignOff> items) => writer.ArrayMember(key, items, item => writer.Object(_ =>
        {
            Name(writer, item.Subject);
            Write(writer, item, item.Basis);
        }));

        var own = signOffs.SingleOrDefault(signOff => signOff.Subject == subject);
        Write(writer, own ?? new SignOff(subject, [], null, null), own?.Basis ?? signOffs.Max(one => one.Basis));
        if (subject != Subject.Alpha || signOffs.Any(signOff => signOff != own))
        {
            Name(writer, subject);
            List("rules", signOffs.Where(signOff => signOff.Subject is Guarantee));
            List("best", signOffs.Where(signOff => signOff.Subject is BestGuarantee));
        }
    });

    /// <param name="subject">Null if the command line did not get as far as naming one.</param>
    public static string Rejected(string reason, Subject? subject) => JsonOutput.Line(writer =>
    {
        writer.Member("verdict", "rejected");
        writer.Member("lower", (string?)null);
        writer.Member("upper", (string?)null);
        writer.Member("reason", reason);
        writer.Member("class", subject?.Class.Word());
    });

    private static void Name(JsonWriter writer, Subject subject)
    {
        if (subject is Guarantee guarantee)
        {
            writer.RuleMember(guarantee.Rule);
        }
        else
        {
            writer.Member("samples", subject.Samples);
        }
    }

    private static void Write(JsonWriter writer, SignOff signOff, Basis basis)
    {
        writer.Member("verdict", SignOffText.Word(basis));
        writer.Member("lower", signOff.Lower?.Bound);
        writer.Member("upper", signOff.Upper?.Bound);
        writer.ArrayMember("findings", signOff.Findings, finding => writer.Object(_ =>
        {
            Write(writer, finding);
            if (finding.Subject != signOff.Subject)
            {
                Name(writer, finding.Subject);
            }
        }));
        writer.ClassMember(signOff.Subject.Class);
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
