using Erm.Certificates;
using Erm.Certify.Verdicts;
using Erm.Solve.Commands;
using Erm.Solve.Report;
using Erm.Solve.Report.Figures;

namespace Erm.Tests.Rules;

[Collection(nameof(Drawing))]
public sealed class RuleReportTests : IDisposable
{
    private const string Curve = "0,0 .6,1 .98,.12 1,0";

    private readonly TemporaryFolder folder = new();

    // One sample's bound is the lowest, so a figure that took the best of all rules would show it.
    public RuleReportTests()
    {
        folder.Write("in/one.json", Written.Witness("1", "0.52", Curve));
        folder.Write("in/three.json", Written.Witness("3", "0.6579", Curve));
    }

    public void Dispose() => folder.Dispose();

    [Fact]
    public void TheFiguresOfErmOnTwoSamplesSeeNoOtherRule()
    {
        File.Copy(Repository.PathOf("tests/fixtures/accepted/v1-witness.json"), folder.PathOf("in/two.json"));
        var evidence = Evidence.Check([folder.PathOf("in")], CheckSettings.Quiet);
        Assert.Equal(Written.Number("0.6104"), evidence.Strongest(Side.Upper, Basis.Proved)!.Bound);
        Assert.Equal(
            [(1, Written.Number("0.52")), (2, Written.Number("0.6104")), (3, Written.Number("0.6579"))],
            RuleCurves.Panels(evidence, DistributionClass.Regular)
                .Select(panel => (panel.Row.Rule.Samples, panel.Row.SignOff.Upper!.Bound)));
    }

    [Fact]
    public void ThePageLeadsWithTheRuleAskedForAndListsEach()
    {
        var run = Report("--samples", "1").AssertSuccess();
        Assert.EndsWith("VERDICT: proved α(ERM on 1 sample) ≤ 0.52\n", run.Output, StringComparison.Ordinal);
        var page = File.ReadAllText(folder.PathOf("report.html"));
        Assert.Matches(@"Verdict: proved</strong>\s+<span>α\(ERM on 1 sample\) ≤ 0\.52<", page);
        Assert.Matches(@"(?s)guarantee-by-samples.*α\(ERM on 3 samples\) ≤ 0\.6579.*rule-curves", page);
        Assert.DoesNotMatch("α ≤|published-bounds", page);
    }

    [Fact]
    public void ARuleWithNoCertificateGetsNoPage()
    {
        Report("--samples", "2").AssertRefusal(1, "no certificate is about ERM on two samples");
        Assert.False(File.Exists(folder.PathOf("report.html")));
    }

    private ToolRun Report(params string[] rule) =>
        ToolRun.Of(SolveTool.Run, ["report", folder.PathOf("in"), "--out", folder.PathOf("report.html"), .. rule]);
}
