using System.Text;
using Erm.Certificates;

namespace Erm.CurveInput;

/// <summary>The points of a curve file, where each stands in the file, and what the user should be told.</summary>
internal sealed record CurveFile(IReadOnlyList<CurvePoint> Points, Func<int, string> Place, IReadOnlyList<string> Notices)
{
    public static CurveFile Read(string path)
    {
        var name = Printable.Escape(path);
        var rows = Encoding.UTF8.GetString(InputFile.ToUtf8(InputFile.Read(path), name).Span).Split('\n')
            .Select((text, index) => (Place: $"{name}, line {index + 1}", Cells: text.Split(',', StringSplitOptions.TrimEntries)))
            .Where(row => row.Cells is not ([""] or ["q", "R"]))
            .ToList();
        var points = rows.ConvertAll(row => row.Cells is [var q, var r]
            ? new CurvePoint(ExactText.Parse(q, () => row.Place), ExactText.Parse(r, () => row.Place))
            : throw RefusalException.Malformed(row.Place, "expected two columns, q and R"));
        return new CurveFile(points, index => index < rows.Count ? rows[index].Place : name, []);
    }
}
