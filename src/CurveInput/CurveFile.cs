using System.Text;
using Erm.Certificates.Rules;
using Erm.Certificates.Witnesses;

namespace Erm.CurveInput;

/// <summary>The points of a curve file, where each stands in the file, and what the user should be told.</summary>
/// <param name="Stated">The certificate, if the file is one. An MHR witness has prices, and no points.</param>
internal sealed partial record CurveFile(IReadOnlyList<CurvePoint> Points, Func<int, string> Place,
    IReadOnlyList<string> Notices, RuleWitnessCertificate? Stated = null)
{
    public static CurveFile Read(string path) => Parse(Printable.Escape(path), InputFile.Read(path));

    /// <summary>Reads any of the forms in docs/curves.md. Whether the points make a curve is for the caller.</summary>
    public static CurveFile Parse(string name, ReadOnlyMemory<byte> content)
    {
        var source = SourceText.Decode(name, content);
        if (!LiteralParser.Recognises(source.Text))
        {
            return Of(source, TextTable.Read(source));
        }

        if (CertificateFormat().IsMatch(source.Text))
        {
            return Witness(
                CertificateFile.Parse(name, Encoding.UTF8.GetBytes(FenceOrComment().Replace(source.Text, ""))));
        }

        var parser = new LiteralParser(source);
        Literal root;
        try
        {
            root = parser.Document();
        }
        catch (RefusalException refusal) when (refusal.Code == ExitCode.Malformed && AsRows(source) is { } file)
        {
            // A title or TeX may open with a bracket too.
            return file;
        }

        return Of(source, new LiteralTable(parser.Comments).Of(root));
    }

    private static CurveFile? AsRows(SourceText source)
    {
        try
        {
            var file = Of(source, TextTable.Read(source));
            return file.Points is [var first, .., var last] && first.Q == 0 && last.Q == 1 ? file : null;
        }
        catch (RefusalException)
        {
            return null;
        }
    }

    // The numbers of a certificate are exact, so nothing is repaired.
    private static CurveFile Witness(CertificateFile file)
    {
        var witness = file.Kind switch
        {
            UpperCertificate.Kind => new(file.Claim, Subject.Alpha, UpperCertificate.Read(file).Curve),
            RuleWitnessCertificate.Kind => RuleWitnessCertificate.Read(file),
            _ => throw file.Members["kind"].Malformed(
                $"a certificate of kind {Quote(file.Kind)} holds no curve"),
        };
        return new(witness.Curve, index => $"{file.Name} ({witness.Member}[{index}])", [], witness);
    }

    private static CurveFile Of(SourceText source, Table table)
    {
        var (q, r) = ColumnChoice.Of(table);
        var (quantile, height, heights) = (table.Names[q], table.Names[r], table.Cells(r));
        if (height.Meaning is Meaning.Price or Meaning.Value)
        {
            Prices.RequireFinite(height, heights);
        }

        var points = WrittenPoint.ParseAll(table.Cells(q), heights, source.Name);
        var fell = points.Count > 1 && points.Zip(points.Skip(1)).All(pair => pair.First.Q.Value > pair.Second.Q.Value);
        if (fell)
        {
            points.Reverse();
        }

        List<string> notices = [.. table.Notices, .. EndNoise.Repair(points)];
        var mightBePrices = Prices.MightBe(points);

        // "Low price" is a title, above numbers that rise and fall.
        if (height.Meaning == Meaning.Value || (height.Meaning, quantile.Meaning) is (Meaning.Price, Meaning.Unknown))
        {
            height = height with { Meaning = mightBePrices ? Meaning.Price : Meaning.Value };
        }

        var holdsPrices = height.Meaning == Meaning.Price;
        if (holdsPrices)
        {
            notices.Add(height.TakenAs($"the price, so {Prices.Formula}"));
        }

        notices.AddRange(Doubts.OfNames(quantile, height, fell, mightBePrices));
        if (height.Meaning == Meaning.Revenue)
        {
            Prices.RequireRisingBeside(table, q);
        }

        notices.AddRange(Doubts.OfRemarks(source, table, quantile, height, mightBePrices));
        var (kept, repairs) = holdsPrices
            ? RoundingRepair.Apply(Prices.ToRevenues(height, points), $"the curve {Prices.Formula} of {height.Quoted}")
            : RoundingRepair.Apply(RoundedPoint.AllOf(points), "the curve");
        return new(kept.ConvertAll(point => point.Exact), index => kept[index].Place(), [.. notices, .. repairs]);
    }

    [GeneratedRegex(@"""format""\s*:\s*""erm-certificate")]
    private static partial Regex CertificateFormat();

    [GeneratedRegex(@"(?m)^(```\w*|//.*)")]
    private static partial Regex FenceOrComment();
}
