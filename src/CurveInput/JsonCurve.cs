using System.Text;
using System.Text.RegularExpressions;
using Erm.Certificates;
using Erm.Certificates.Rules;
using Erm.Certificates.Witnesses;

namespace Erm.CurveInput;

/// <summary>Curves in JSON: pairs, objects, columns, or a witness certificate.</summary>
internal static partial class JsonCurve
{
    private static readonly string[] KeysOfPoints = ["curve", "points", "data"];

    public static bool Recognises(string text) => Opening().IsMatch(text);

    public static CurveFile Read(string name, string text)
    {
        var content = Encoding.UTF8.GetBytes(FenceOrComment().Replace(text, ""));
        var root = JsonSource.Parse(name, content);
        return root.IsObject && root.Members().Optional("format") is { IsString: true } format
            && format.Text().StartsWith("erm-certificate", StringComparison.Ordinal)
            ? Witness(CertificateFile.Parse(name, content))
            : CurveFile.Of(name, WrittenRow.UpToLimit(root.IsObject ? InObject(root) : InArray(root)), []);
    }

    // The numbers of a certificate are exact, so nothing is repaired.
    private static CurveFile Witness(CertificateFile file)
    {
        var (_, rule, curve) = file.Kind switch
        {
            UpperCertificate.Kind => new(file.Claim, Rule.Default, UpperCertificate.Read(file).Curve),
            RuleWitnessCertificate.Kind => RuleWitnessCertificate.Read(file),
            _ => throw file.Members["kind"].Malformed(
                $"a certificate of kind {Printable.Quote(file.Kind)} holds no curve"),
        };
        return new CurveFile(curve, index => $"{file.Name} (curve[{index}])", [], rule);
    }

    private static IEnumerable<WrittenRow> InObject(JsonField root)
    {
        var members = root.Members();
        var lists = members.Keys.Where(key => KeysOfPoints.Contains(key, StringComparer.OrdinalIgnoreCase)).ToList();
        return (lists, ColumnNames.NamesBoth([.. members.Keys])) switch
        {
            ([], true) => InColumns(Named(root)),
            ([var key], false) => members[key].IsObject ? InObject(members[key]) : InArray(members[key]),
            ([], false) => throw root.Malformed("expected the keys \"q\" and \"R\", or a list under \"curve\""),
            _ => throw root.Malformed("ambiguous: more than one key could hold the curve"),
        };
    }

    private static IEnumerable<WrittenRow> InArray(JsonField list)
    {
        var start = list.Items().Take(3).ToList();
        if (start is [{ IsArray: true } quantiles, { IsArray: true } revenues] && quantiles.Items().Skip(2).Any())
        {
            return InColumns((quantiles, revenues));
        }

        if (start is [{ IsArray: true } first, ..] && first.Pair() is var (left, right)
            && new[] { Text(left), Text(right) } is var names && ColumnNames.NamesBoth(names))
        {
            var swapped = ColumnNames.Find(names, () => first.Place).Q == 1;
            return list.Items().Skip(1).Select(Row).Select(row => swapped ? row with { Q = row.R, R = row.Q } : row);
        }

        return list.Items().Select(Row);
    }

    private static IEnumerable<WrittenRow> InColumns((JsonField Q, JsonField R) columns)
    {
        var quantiles = columns.Q.ItemsUpTo(Limits.CurvePoints, "curve points");
        var revenues = columns.R.ItemsUpTo(Limits.CurvePoints, "curve points");
        return quantiles.Count == revenues.Count
            ? quantiles.Zip(revenues, (q, r) => new WrittenRow(Number(q), Number(r), () => r.Place))
            : throw columns.R.Malformed($"{revenues.Count} revenues for {quantiles.Count} quantiles");
    }

    private static WrittenRow Row(JsonField point)
    {
        var (q, r) = point.IsObject ? Named(point) : point.Pair();
        return new WrittenRow(Number(q), Number(r), () => point.Place);
    }

    private static (JsonField Q, JsonField R) Named(JsonField owner)
    {
        var members = owner.Members();
        var keys = members.Keys.ToList();
        var (q, r) = ColumnNames.Find(keys, () => owner.Place);
        return (members[keys[q]], members[keys[r]]);
    }

    private static string Number(JsonField field) =>
        WrittenNumber.Resembles(Text(field)) ? Text(field) : throw field.Expected("a number");

    // A bare number is taken from its digits, and never passes through a double.
    private static string Text(JsonField field) => field.IsString ? field.Text().Trim() : field.RawText;

    // A bracket before "(" or "%" opens pasted coordinates or TeX.
    [GeneratedRegex(@"\A(?>\s*)(?>(```\w*|//[^\r\n]*)\s*)*(\[(?>\s*)[-\[\]{""0-9]|\{(?>\s*)[""}])")]
    private static partial Regex Opening();

    [GeneratedRegex(@"^(```\w*|//[^\r\n]*)", RegexOptions.Multiline)]
    private static partial Regex FenceOrComment();
}
