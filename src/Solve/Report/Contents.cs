using Erm.Solve.Report.Figures;

namespace Erm.Solve.Report;

/// <summary>The figures of a report, in the order of the page.</summary>
internal static class Contents
{
    public static IReadOnlyList<Section> Of(Evidence evidence)
    {
        var upper = new UpperPrograms(evidence);
        return
        [
            new("The bounds", [PublishedBounds.Of(evidence), .. BoundsByPeak.Of(evidence), LeavesByPeak.Of(evidence)]),
            new("The worst curve given", WorstCurve.Of(evidence)),
            new(
                "The paper's figures, redrawn",
                [
                    LowerPrograms.Gauges(evidence),
                    upper.Values(),
                    upper.Curves(),
                    upper.BesideGridSearch(),
                    LowerPrograms.Strongest(evidence),
                ]),
        ];
    }
}
