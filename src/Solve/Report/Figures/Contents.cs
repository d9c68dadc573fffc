using Erm.Certificates;

namespace Erm.Solve.Report.Figures;

/// <summary>The sections of a report, a line each, in the order of the page.</summary>
internal static class Contents
{
    /// <summary>A section with no figures is not shown.</summary>
    public static IReadOnlyList<Section> Of(Evidence evidence)
    {
        Section OnTwoSamples(string heading, Func<Evidence, IReadOnlyList<Figure>> figures) =>
            new(heading, evidence.SignOff.Findings.Count > 0 ? figures(evidence) : []);
        return new[]
        {
            OnTwoSamples("The bounds", Bounds),
            OnTwoSamples("The MILPs, proved by their dual bounds", DualBounds.Of),
            OnTwoSamples("The worst curve given", WorstCurve.Of),
            new("The most that any rule can guarantee", BestRules.Of(evidence)),
            new("Each rule, over regular distributions", RuleFigures.Of(evidence, DistributionClass.Regular)),
            new("Each rule, over MHR distributions", RuleFigures.Of(evidence, DistributionClass.Mhr)),
            OnTwoSamples("The paper's figures, redrawn", PapersFigures),
        }.Where(section => section.Figures.Count > 0).ToList();
    }

    private static IReadOnlyList<Figure> Bounds(Evidence evidence) =>
        [PublishedBounds.Of(evidence), .. BoundsByPeak.Of(evidence), LeavesByPeak.Of(evidence)];

    private static IReadOnlyList<Figure> PapersFigures(Evidence evidence)
    {
        var upper = new UpperPrograms(evidence);
        return
        [
            LowerPrograms.Gauges(evidence),
            upper.Values(),
            upper.Curves(),
            upper.BesideGridSearch(),
            LowerPrograms.Strongest(evidence),
        ];
    }
}
