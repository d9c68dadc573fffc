using Erm.Certificates.Milp;
using Erm.Certificates.Programs;
using Erm.Certify.Milp;
using Erm.Certify.Programs;
using Erm.Solve;
using Erm.Solve.Milp;
using Erm.Solve.Programs;
using Google.OrTools.LinearSolver;
using Rationals;
using static Erm.Tests.Milp.MilpRunner;

namespace Erm.Tests.Milp;

public class OptimumTests
{
    // From a separate, literal transcription of the paper's programs.
    [Theory]
    [InlineData("upper --n 10 --k 6", 0.599285714)]
    [InlineData("upper --n 6", 0.554081633)]
    [InlineData("upper --n 10", 0.572567948)]
    [InlineData("upper --n 12", 0.582064066)]
    [InlineData("lower --n 8 --peaks 20 --k 1", 0.490849490)]
    [InlineData("lower --n 8 --peaks 20 --k 5", 0.432421224)]
    [InlineData("lower --n 8 --peaks 20 --k 11", 0.454552342)]
    [InlineData("lower --n 8 --peaks 20 --k 20", 0.550840743)]
    [InlineData("lower --n 10 --peaks 20 --k 1", 0.508663412)]
    [InlineData("lower --n 10 --peaks 20 --k 5", 0.476214286)]
    [InlineData("lower --n 10 --peaks 20 --k 11", 0.490568730)]
    [InlineData("lower --n 10 --peaks 20 --k 20", 0.566115512)]
    [InlineData("upper --n 6 --k 2 --solver cbc", 0.554081633)]
    [InlineData("lower --n 8 --peaks 20 --k 5 --solver cbc", 0.432421224)]
    public void TheReferenceOptimaAreReproduced(string line, double optimum)
    {
        var least = RunMilp(line, "--gap", "0", "--json").JsonLines().MinBy(instance => instance.Number("objective"))!;
        Assert.Equal(optimum, least.Number("objective"), 1e-6);
        Assert.Equal(optimum, least.Number("bound"), 1e-6);
    }

    // Some backends report the incumbent as the bound, which only shows when the gap is left open.
    [Theory]
    [InlineData("scip")]
    [InlineData("cbc")]
    public void WithAWideGapTheDualBoundStaysBelowTheOptimum(string solver)
    {
        var instance = RunMilp("lower --n 8 --peaks 20 --k 11 --gap 0.3 --json --solver", solver).JsonLines().Single();
        Assert.True(instance.Number("bound") < 0.454552342 - 1e-3 && instance.Number("objective") > 0.454552342 - 1e-6);
    }

    [Theory]
    [InlineData("upper", 5)]
    [InlineData("paper", 4)]
    [InlineData("tight", 5)]
    public void TinyInstancesAgreeWithBruteForceOverAllMonotoneW(string program, int n)
    {
        MilpFamily family = program == "upper"
            ? new MilpFamily.Upper(n)
            : new MilpFamily.Lower(program == "paper" ? Formulation.Paper : Formulation.Tight, n, 5, GaugeRule.Square);
        for (var k = 1; k <= family.Count; k++)
        {
            var instance = FamilyPlan.Of(family, null).Programs(k).Single();
            var solved = OrTools.Solve(k, LinearModel.Of(instance), Backend.Scip, new StoppingRule(0), default)!;
            var brute = MonotoneChoices(instance).Min(ones => MinimumOverR(instance, ones));
            Assert.Equal(brute, Approximately.Double(solved.Incumbent!.Objective), 1e-6);
        }
    }

    // The checker's tests place each curve in the program. This shows that the linearisation keeps that point.
    [Theory]
    [InlineData("upper", 30)]
    [InlineData("paper", 40)]
    [InlineData("tight", 60)]
    [InlineData("tight on a case", 300)]
    public void TheLinearisationAdmitsEveryCurveAtItsOwnObjective(string program, int tests) => Seeded.ForAll(
        program == "tight on a case"
            ? CurveInProgram.InCases(16)
            : CurveInProgram.OnPaperGauges(program == "tight" ? Formulation.Tight : Formulation.Paper, 10),
        placed =>
        {
            var point =
                program == "upper" ? CurveInProgram.Interpolated(placed.Curve, placed.Program.Gauge.Strips) : placed;
            var (model, ones) = (LinearModel.Of(point.Program), point.Ones);
            var pins = model.R.Zip(point.R, (variable, value) => variable - Approximately.Double(value))
                .Concat(model.W.Select(w => w.Value - (ones.Contains(w.Key) ? 1 : 0)));
            var rows = model.Rows.Concat(pins.SelectMany(pin => new[] { pin, -1 * pin }));
            Assert.Equal(
                Approximately.Double(point.Objective), Minimum(model.Variables.Count, rows, model.Objective), 1e-6);
        },
        tests);

    // A tight run rests on reports of infeasibility alone.
    [Fact]
    public void TheSolverNeverMissesACurveThatIsUnderTheCutoff() => Seeded.ForAll(
        CurveInProgram.InCases(16),
        point =>
        {
            var stop = new StoppingRule(0, point.Objective + InstanceCheck.Allowance);
            Assert.NotNull(OrTools.Solve(1, LinearModel.Of(point.Program), Backend.Scip, stop, default)?.Incumbent);
        });

    private static List<HashSet<Indicator>> MonotoneChoices(MilpProgram program)
    {
        var (all, order) = (program.Indicators.ToList(), program.Monotonicity.ToList());
        return
        [
            .. Enumerable.Range(0, 1 << all.Count)
                .Select(bits => all.Where((_, i) => ((bits >> i) & 1) == 1).ToHashSet())
                .Where(ones => order.All(pair => !ones.Contains(pair.Lesser) || ones.Contains(pair.Greater))),
        ];
    }

    /// <summary>With w fixed the program is linear in R, and needs no lifted variable.</summary>
    private static double MinimumOverR(MilpProgram program, HashSet<Indicator> ones)
    {
        var size = program.Gauge.Points.Count;
        Affine Linear(Func<Rational[], Rational> function)
        {
            double AtUnit(int i) =>
                Approximately.Double(function([.. Enumerable.Range(0, size).Select(j => j == i ? Rational.One : 0)]));
            var constant = AtUnit(-1);
            return new Affine(constant, [.. Enumerable.Range(0, size).Select(i => (i, AtUnit(i) - constant))]);
        }

        var slacks = program.Constraints.Select(constraint => constraint.Slack)
            .Concat(program.Indicators.Select(w => (ones.Contains(w) ? 1 : -1) * program.Test(w)));
        return Minimum(
            size, slacks.Select(slack => Linear(slack.At)), Linear(revenues => program.Objective(revenues, ones)));
    }

    /// <summary>
    /// An LP over [0, 1] by CLP, so that SCIP does not vouch for itself. Infinite if there is no feasible point.
    /// </summary>
    private static double Minimum(int size, IEnumerable<Affine> slacks, Affine objective)
    {
        using var solver = Solver.CreateSolver("CLP");
        var variables = solver.MakeNumVarArray(size, 0, 1);
        foreach (var slack in slacks)
        {
            var row = solver.MakeConstraint(-slack.Constant - 1e-10, double.PositiveInfinity);
            Array.ForEach(slack.Terms, term => row.SetCoefficient(variables[term.Variable], term.Weight));
        }

        Array.ForEach(objective.Terms, term => solver.Objective().SetCoefficient(variables[term.Variable], term.Weight));
        return solver.Solve() == Solver.ResultStatus.OPTIMAL
            ? solver.Objective().Value() + objective.Constant
            : double.PositiveInfinity;
    }
}
