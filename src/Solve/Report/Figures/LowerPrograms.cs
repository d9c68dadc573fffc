using Erm.Certificates.Programs;
using Erm.Certify.Milp;
using Erm.Certify.Programs;
using Erm.Certify.Verdicts;
using Rationals;
using ScottPlot;

namespace Erm.Solve.Report.Figures;

/// <summary>The paper's figures of its lower program: the two gauges side by side, and the final run.</summary>
internal static class LowerPrograms
{
    private const string Corrected =
        "Solid steps are the solver's bounds for each peak interval, after the checker's corrections.";

    private const string Objectives = "Dotted steps are the objectives of the solver's best points.";

    public static Figure Gauges(Evidence evidence)
    {
        const string Name = "gauge-comparison", Title = "The uniform gauge against the square-weighted gauge";
        var runs = PaperRuns(evidence);
        var pairs =
            from uniform in runs
            from square in runs
            where uniform.Family.Gauge == GaugeRule.Uniform
                && square.Family == uniform.Family with { Gauge = GaugeRule.Square }
            orderby uniform.Family.Strips descending, uniform.Family.Peaks descending
            select new[] { uniform, square };
        if (pairs.FirstOrDefault() is not [var first, var second])
        {
            return Figure.LeftOut(Name, Title, "two runs of erm-solve milp lower that differ only in --gauge");
        }

        void Draw(Chart chart)
        {
            DrawRun(chart, first, Chart.Purple);
            DrawRun(chart, second, Chart.Green);
            chart.ByPeak();
        }

        return new Figure(Name, Title, Draw,
        [
            new(Standing.Attested, $"{Size(first.Family)} {Corrected} The two rules differ only for peaks below 1/2."),
            new(Standing.Illustration, Objectives),
            new(Standing.Published,
                "The paper's Figures 1 and 2 have n = 40 and N = 500, and give 0.5847 (uniform) and 0.5874 (square)."),
        ]);
    }

    public static Figure Strongest(Evidence evidence)
    {
        const string Name = "lower-program", Title = "The lower program";
        if (PaperRuns(evidence).MaxBy(run => run.Checked.Claim) is not { } run)
        {
            return Figure.LeftOut(Name, Title, "a run of erm-solve milp lower with the paper's formulation");
        }

        void Draw(Chart chart)
        {
            DrawRun(chart, run, Chart.Orange);
            chart.Level(Paper.Lower, Chart.Grey, $"paper, n = 50: α ≥ {Paper.Lower}", LinePattern.DenselyDashed);
            chart.ByPeak();
        }

        return new Figure(Name, Title, Draw,
        [
            new(Standing.Attested,
                $"{Size(run.Family)} {Corrected} Instance k = {run.Checked.Binding.Instance.K} binds."),
            new(Standing.Illustration, Objectives),
            new(Standing.Published, $"The paper's Figure 6 has n = 50 and N = 500, and gives {Paper.Lower}."),
        ]);
    }

    private static List<PaperRun> PaperRuns(Evidence evidence) =>
    [
        .. from run in evidence.Results<CheckedRun>()
           let family = run.Run.Family as MilpFamily.Lower
           where family?.Formulation == Formulation.Paper
           orderby run.Claim descending
           select new PaperRun(family, run),
    ];

    private static void DrawRun(Chart chart, PaperRun run, Color colour)
    {
        var gauge = run.Family.Gauge == GaugeRule.Uniform ? "uniform" : "square";
        var bound = Shown.Bound(Side.Lower, run.Checked.Claim);
        chart.Line(Steps(run, one => one.Bound), colour, $"{gauge}, n = {run.Family.Strips}: attested α ≥ {bound}");

        // With a target, most instances end with no point at all.
        if (run.Checked.Instances.All(one => one.Instance.Incumbent is not null))
        {
            chart.Line(
                Steps(run, one => one.Instance.Incumbent!.Objective), colour, "its objectives", LinePattern.Dotted);
        }
    }

    private static IEnumerable<Coordinates> Steps(PaperRun run, Func<CheckedInstance, Rational> height) =>
        from one in run.Checked.Instances
        from end in new[] { one.Instance.Peak.Low, one.Instance.Peak.High }
        select new Coordinates(Shown.Position(end), Shown.Position(height(one)));

    private static string Size(MilpFamily.Lower family) => $"Here n = {family.Strips} and N = {family.Peaks}.";

    private sealed record PaperRun(MilpFamily.Lower Family, CheckedRun Checked);
}
