using Erm.Certificates.Programs;
using Erm.Certify.Duals;
using Erm.Certify.Verdicts;
using ScottPlot;

namespace Erm.Solve.Report.Figures;

/// <summary>What the multipliers of each instance prove: in the strongest run of each formulation.</summary>
internal static class DualBounds
{
    public static IReadOnlyList<Figure> Of(Evidence evidence) =>
    [
        .. evidence.Results<ProvedRun>()
            .OrderByDescending(run => run.Claim)
            .GroupBy(run => run.Run.Family is MilpFamily.Lower { Formulation: Formulation.Paper })
            .Select(runs => runs.Key
                ? Draw("dual-bounds-paper", "The paper's lower program, with its dual bounds checked", runs.First())
                : Draw("dual-bounds", "The tight program, with its dual bounds checked", runs.First())),
    ];

    private static Figure Draw(string name, string title, ProvedRun run)
    {
        static Coordinates Dot(ProvedInstance one) =>
            new(Shown.Position((one.Peak.Low + one.Peak.High) / 2), Shown.Position(one.Bound));
        var (binding, claim) = (run.Instances.MinBy(one => one.Bound)!, Shown.Bound(Side.Lower, run.Claim));
        void Plot(Chart chart)
        {
            chart.Dots(run.Instances.Select(Dot), Chart.Sky, "the exact bound of each instance", 4);
            chart.Dots([Dot(binding)], Chart.Blue, $"instance k = {binding.Instance.K}, which binds", 10);
            chart.Level(Shown.Position(run.Claim), Chart.Blue, $"proved: α ≥ {claim}");
            chart.ByPeak();
        }

        return new Figure(name, title, Plot,
        [
            new(Standing.Proved,
                $"Each of the {run.Instances.Count} instances stands at the middle of its peak interval. Its bound is "
                + "computed in rationals from the multipliers in the file. These are rounded as coarsely as the claim "
                + "allows, so a dot may lie well below its program's optimum."),
        ]);
    }
}
