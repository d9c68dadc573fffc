using Erm.Certify.Verdicts;
using Erm.Solve.Report;
using Erm.Solve.Report.Figures;

namespace Erm.Tests.Duals;

[Collection(nameof(Drawing))]
public class DualReportTests
{
    [Fact]
    public void TheStrongestRunOfEachFormulationIsDrawnAsProved()
    {
        var evidence = Evidence.Check([Repository.PathOf("tests/fixtures/duals/accepted")], CheckSettings.Quiet);
        var figures = DualBounds.Of(evidence);
        Assert.Equal(["dual-bounds", "dual-bounds-paper"], figures.Select(figure => figure.Name));
        Assert.All(figures.SelectMany(figure => figure.Notes), note => Assert.Equal(Standing.Proved, note.Standing));
        Assert.Contains("proved: α ≥ 0.3", Chart.Svg(figures[0].Draw!), StringComparison.Ordinal);
        Assert.Contains("Each of the 6 instances", figures[0].Notes[0].Text, StringComparison.Ordinal);
    }
}
