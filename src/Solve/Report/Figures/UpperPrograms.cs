using Erm.Certificates.Programs;
using Erm.Certify.Milp;
using Erm.Solve.Curves;
using Erm.Solve.Milp;
using ScottPlot;

namespace Erm.Solve.Report.Figures;

/// <summary>The paper's figures of its upper program, from the largest run given.</summary>
internal sealed class UpperPrograms
{
    private const string Needs = "a run of erm-solve milp upper";
    private const int PapersStrips = 80;
    private static readonly (int K, Color Colour)[] PrintedCurves = [(15, Chart.Green), (45, Chart.Red)];

    private static readonly Lazy<Coordinates[]> GridMinima = new(() =>
    [
        .. GridSearch.Run(Environment.ProcessorCount)
            .Select(minimum => new Coordinates(Shown.Position(minimum.Peak), Shown.Position(minimum.Eta))),
    ]);

    private readonly int strips;
    private readonly List<Solution> solutions;

    public UpperPrograms(Evidence evidence)
    {
        var run = evidence.Results<CheckedRun>()
            .Where(run => run.Run.Family is MilpFamily.Upper)
            .MaxBy(run => run.Run.Family.Count);
        strips = (run?.Run.Family as MilpFamily.Upper)?.Strips ?? 0;
        solutions =
        [
            .. from one in run?.Instances ?? []
               let instance = one.Instance
               where instance.Incumbent is not null
               select new Solution(
                   Shown.Position(instance.Peak.Low),
                   Shown.Position(instance.Incumbent!.Objective),
                   UpperWitness.Of(instance)),
        ];
    }

    private IEnumerable<Coordinates> Shares =>
        solutions.Select(solution => new Coordinates(solution.Peak, Shown.Position(solution.Curve.Share.High)));

    public Figure Values()
    {
        const string Name = "upper-program", Title = "The upper program";
        void Draw(Chart chart)
        {
            chart.Dots(Paper.UpperProgramValues, Chart.Blue, $"paper, n = {PapersStrips}: objective", 4);
            chart.Dots(Paper.UpperProgramCurveShares, Chart.Red, $"paper, n = {PapersStrips}: share on its curve", 4);
            var objectives = solutions.Select(solution => new Coordinates(solution.Peak, solution.Objective));
            chart.Line(objectives, Chart.Blue, $"here, n = {strips}: objective");
            chart.Line(Shares, Chart.Red, $"here, n = {strips}: share on its curve");
            chart.ByPeak();
        }

        return solutions.Count == 0 ? Figure.LeftOut(Name, Title, Needs) : new Figure(Name, Title, Draw,
        [
            new(Standing.Illustration,
                "The blue line is the objective of the solver's best point, which bounds nothing by itself. The red "
                + "line is ERM's share on that point's curve, made exactly concave and integrated exactly."),
            new(Standing.Published, "The dots are the paper's Figure 3."),
        ]);
    }

    public Figure Curves()
    {
        const string Name = "upper-program-curves", Title = "Two curves of the upper program";
        void Draw(Chart chart)
        {
            foreach (var (k, colour) in PrintedCurves)
            {
                var peak = (k - 1.0) / PapersStrips;
                var nearest = solutions.MinBy(solution => Math.Abs(solution.Peak - peak))!;
                chart.Dots(Paper.Curve(k), colour, $"paper, n = {PapersStrips}: peak at {peak:0.###}", 4);
                var vertices = Shown.Vertices(Shown.Curve(nearest.Curve.Points));
                chart.Line(vertices, colour, $"here, n = {strips}: peak at {nearest.Peak:0.###}");
            }

            chart.Label("quantile q", "revenue R(q)");
            chart.Plot.Axes.SetLimits(-0.01, 1.01, -0.02, 1.05);
        }

        return solutions.Count == 0 ? Figure.LeftOut(Name, Title, Needs) : new Figure(Name, Title, Draw,
        [
            new(Standing.Illustration, "The lines are the solver's curves whose peaks are nearest to the paper's."),
            new(Standing.Published, "The dots are the paper's Figure 4, for k = 15 and k = 45."),
        ]);
    }

    public Figure BesideGridSearch()
    {
        void Draw(Chart chart)
        {
            chart.Dots(Paper.GridSearch, Chart.Green, "paper: grid search", 4);
            chart.Line(GridMinima.Value, Chart.Green, "here: grid search");
            if (solutions.Count > 0)
            {
                chart.Line(Shares, Chart.Red, $"here, n = {strips}: the upper program's curves");
            }

            chart.ByPeak();
        }

        var red = solutions.Count > 0
            ? "The red line is that of the upper program's figure."
            : $"The upper program's line is left out: it needs {Needs}.";
        return new Figure("grid-search", "The grid search over three-piece curves", Draw,
        [
            new(Standing.Illustration, $"The green line is η, the least share on the paper's grid for each peak. {red}"),
            new(Standing.Published, "The dots are the grid search of the paper's Figure 5."),
        ]);
    }

    private sealed record Solution(double Peak, double Objective, Witness Curve);
}
