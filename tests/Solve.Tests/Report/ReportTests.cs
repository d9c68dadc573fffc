using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using Erm.Solve.Commands;

namespace Erm.Tests.Report;

[Collection(nameof(Drawing))]
public sealed partial class ReportTests : IDisposable
{
    private readonly TemporaryFolder folder = new();

    private string Page => File.ReadAllText(folder.PathOf("report.html"));

    public void Dispose() => folder.Dispose();

    [Fact]
    public void AFolderGetsASelfContainedPageAndEachFigureAsSvgAndPng()
    {
        Solve("lower", "--target", "0.52", "--out", folder.PathOf("in/lower.json"));
        var witness = WriteWitness("0.6104");
        var run = Solve("report", folder.PathOf("in"), "--out", folder.PathOf("out"));

        Assert.Contains("VERDICT: proved 0.52 ≤ α ≤ 0.6104", run.Output);
        var page = File.ReadAllText(folder.PathOf("out/index.html"));
        Assert.Matches(@"Verdict: proved</strong>\s+<span>0\.52 ≤ α ≤ 0\.6104<", page);
        Assert.Contains(Convert.ToHexStringLower(SHA256.HashData(File.ReadAllBytes(witness))), page);
        Assert.DoesNotMatch("(src|srcset|href)=\"(?!data:)|<script", page);
        foreach (var name in new[] { "published-bounds", "bounds-by-peak", "leaves-by-peak", "posted-sample" })
        {
            Assert.NotNull(XDocument.Load(folder.PathOf($"out/{name}.svg")).Root!.Attribute("viewBox"));
            Assert.Equal("PNG"u8, File.ReadAllBytes(folder.PathOf($"out/{name}.png")).AsSpan(1, 3));
        }

        Assert.Contains("proved: α ≥ 0.52", XDocument.Load(folder.PathOf("out/bounds-by-peak.svg")).Root!.Value);
        Assert.Contains("Left out: it needs a run of erm-solve milp upper.", page);
        Assert.Contains("gauge-comparison is left out", run.Error);
        Assert.False(File.Exists(folder.PathOf("out/gauge-comparison.svg")));
    }

    [Fact]
    public void ASolversBoundIsNeverCalledProved()
    {
        foreach (var gauge in new[] { "uniform", "square" })
        {
            var run = folder.PathOf($"in/{gauge}.json");
            Solve("milp", "lower", "--n", "4", "--peaks", "3", "--gauge", gauge, "--out", run);
        }

        Solve("milp", "upper", "--n", "4", "--out", folder.PathOf("in/upper.json"));
        File.Delete(folder.PathOf("in/upper.witness.json"));
        Assert.Contains("VERDICT: attested", Report().AssertSuccess().Output);

        Assert.Contains("Verdict: attested", Page);
        Assert.DoesNotContain("tag proved", Page[Page.IndexOf("<h2>", StringComparison.Ordinal)..]);
        var drawn = string.Concat(Picture().Matches(Page).Select(picture =>
            XDocument.Parse(Encoding.UTF8.GetString(Convert.FromBase64String(picture.Groups[1].Value))).Root!.Value));
        Assert.DoesNotContain("proved", drawn);
        Assert.All(
            ["uniform, n = 4", "square, n = 4", "here, n = 4: peak at 0.5"], text => Assert.Contains(text, drawn));
    }

    [Theory]
    [InlineData("0.6103", 1, "above the claim")]
    [InlineData("NaN", 2, "not a decimal")]
    public void OneBadCertificateLeavesNoPageAndNoVerdict(string claim, int exit, string reason)
    {
        WriteWitness("0.62", "good.json");
        WriteWitness(claim, "later.json");
        Report().AssertRefusal(exit, "later.json", reason);
        Assert.Empty(Directory.GetFiles(folder.Root));
    }

    [Fact]
    public void AFileNameStaysText()
    {
        WriteWitness("0.62", "<img src=x onerror='a'>&{0}.json");
        Report().AssertSuccess();
        Assert.DoesNotContain("<img src=x", Page);
        Assert.Contains("&lt;img src=x onerror=&#39;a&#39;&gt;&amp;{0}.json", Page);
    }

    [Fact]
    public void NumbersBeyondADoubleCanBeDrawn()
    {
        WriteWitness("1e900", curve: """[["0", "0"], ["1e-800", "1e700"], ["1", "1e700"]]""");
        Report().AssertSuccess();
        Assert.Contains("ERM earns at most 1 of the optimal revenue", Page);
    }

    [Fact]
    public void AnImageIsNoPlaceForAReport() =>
        ToolRun.Of(SolveTool.Run, "report", "--out", folder.PathOf("a.png")).AssertRefusal(
            2, "a .html file or a folder");

    private static ToolRun Solve(params string[] args) => ToolRun.Of(SolveTool.Run, args).AssertSuccess();

    private ToolRun Report() =>
        ToolRun.Of(SolveTool.Run, "report", folder.PathOf("in"), "--out", folder.PathOf("report.html"));

    private string WriteWitness(
        string claim,
        string name = "upper.json",
        string curve = """[["0", "0"], ["0.6", "1"], ["0.98", "0.12"], ["1", "0"]]""") => folder.Write(
        $"in/{name}",
        $$"""{"format": "erm-certificate/1", "kind": "witness-curve", "claim": "{{claim}}", "curve": {{curve}}}""");

    [GeneratedRegex("src=\"data:image/svg\\+xml;base64,([^\"]*)\"")]
    private static partial Regex Picture();
}
