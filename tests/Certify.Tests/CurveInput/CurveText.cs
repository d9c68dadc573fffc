using System.Text;
using Erm.Certificates;
using Erm.CurveInput;

namespace Erm.Tests.CurveInput;

internal static class CurveText
{
    public static CurveFile Parse(string text) => CurveFile.Parse("curve", Encoding.UTF8.GetBytes(text));

    public static string Refusal(string text)
    {
        var refusal = Assert.Throws<RefusalException>(() => Parse(text));
        Assert.Equal(ExitCode.Malformed, refusal.Code);
        return refusal.Message;
    }

    public static string Shown(CurveFile file) =>
        string.Join(' ', file.Points.Select(point => $"{ExactText.Format(point.Q)}:{ExactText.Format(point.R)}"));

    public static ToolRun Eval(string text)
    {
        using var folder = new TemporaryFolder();
        return ToolRun.Certify("eval", folder.Write("curve.txt", text));
    }
}
