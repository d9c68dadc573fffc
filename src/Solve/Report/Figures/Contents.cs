namespace Erm.Solve.Report.Figures;

/// <summary>The sections of a report, a line each, in the order of the page.</summary>
internal static class Contents
{
    /// <summary>A section with no figures is not shown.</summary>
    public static IReadOnlyList<Section> Of(Evidence evidence) =>
    [
        .. (evidence.SignOff.Findings.Count > 0 ? OnErmWithTwoSamples(evidence) : [])
            .Append(new("More samples, and other rules", RuleFigures.Of(evidence)))
            .Where(section => section.Figures.Count > 0),
    ];

    private static Section[] OnErmWithTwoSamples(Evidence evidence) =>
    [
        new("The bounds", [PublishedBounds.Of(evidence), .. BoundsByPeak.Of(evidence), LeavesByPeak.Of(evidence)]),
        new("The worst curve given", WorstCurve.Of(evidence)),
        new("The paper's figures, redrawn", PapersFigures(evidence)),
    ];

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
