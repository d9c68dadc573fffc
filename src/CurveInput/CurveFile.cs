using System.Text;
using System.Text.Unicode;
using Erm.Certificates;
using Erm.Certificates.Rules;

namespace Erm.CurveInput;

/// <summary>The points of a curve file, where each stands in the file, and what the user should be told.</summary>
/// <param name="StatedRule">The rule that the file is about, if it is a certificate.</param>
internal sealed record CurveFile(
    IReadOnlyList<CurvePoint> Points, Func<int, string> Place, IReadOnlyList<string> Notices, Rule? StatedRule = null)
{
    public static CurveFile Read(string path) => Parse(Printable.Escape(path), InputFile.Read(path));

    /// <summary>Reads any of the forms in docs/curves.md. Whether the points make a curve is for the caller.</summary>
    public static CurveFile Parse(string name, ReadOnlyMemory<byte> content)
    {
        var text = Decode(name, content);
        return JsonCurve.Recognises(text) ? JsonCurve.Read(name, text) : TableCurve.Read(name, text);
    }

    public static CurveFile Of(string name, List<WrittenRow> rows, IEnumerable<string> notices)
    {
        if (rows.Count == 0)
        {
            throw RefusalException.Malformed(name, "no points found; expected rows of two numbers, q and R");
        }

        var points = WrittenPoint.ParseAll(rows);
        if (points.Zip(points.Skip(1)).All(pair => pair.First.Q.Value > pair.Second.Q.Value))
        {
            points.Reverse();
        }

        var (kept, repairs) = RoundingRepair.Apply(points);
        return new CurveFile(
            kept.ConvertAll(point => point.Exact), index => kept[index].Place(), [.. notices, .. repairs]);
    }

    private static string Decode(string name, ReadOnlyMemory<byte> content)
    {
        var bytes = InputFile.ToUtf8(content, name).Span;
        if (bytes.Contains((byte)0))
        {
            throw RefusalException.Malformed(name, "this is not a text file; save a spreadsheet as CSV");
        }

        // Legacy code pages agree on digits and separators, so it does not matter which one this is.
        const char DosEndOfFile = '\u001a';
        return (Utf8.IsValid(bytes) ? Encoding.UTF8 : Encoding.Latin1).GetString(bytes).TrimEnd(DosEndOfFile);
    }
}
