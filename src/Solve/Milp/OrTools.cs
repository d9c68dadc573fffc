using System.Diagnostics;
using System.Globalization;
using Erm.Certificates;
using Erm.Certificates.Milp;
using Erm.Certificates.Programs;
using Erm.Certify.Programs;
using Erm.Solve.Programs;
using Google.OrTools.LinearSolver;
using Rationals;

namespace Erm.Solve.Milp;

/// <summary>When the solver may stop: at a relative gap, on finding nothing under the cutoff, or out of time.</summary>
internal sealed record StoppingRule(Rational Gap, Rational? Cutoff = null, int? Seconds = null);

/// <summary>Hands a model to a solver, and records what it reports.</summary>
internal static class OrTools
{
    private static readonly Rational ScipTolerance = new(1, 10_000_000);

    // OR-Tools cannot set CBC's tolerances, so this is the loosest of its defaults.
    private static readonly Rational CbcTolerance = new(1, 1_000_000);

    /// <returns>The report, or null if time ran out before there was anything to report.</returns>
    public static MilpInstance? Solve(
        int k, LinearModel model, Backend backend, StoppingRule stop, CancellationToken token)
    {
        using var memory = SolverMemory.Reserve(model.Coefficients, Place(k), token);

        // Both are disposed of, and so kept alive, until the last native call that uses them has returned.
        using var solver = Create(backend);
        using var parameters = new MPSolverParameters();
        var variables = Load(solver, model, stop.Cutoff);
        parameters.SetDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, Approximately.Double(stop.Gap));
        if (backend == Backend.Scip)
        {
            parameters.SetDoubleParam(
                MPSolverParameters.DoubleParam.PRIMAL_TOLERANCE, Approximately.Double(ScipTolerance));
            if (!solver.SetSolverSpecificParametersAsString(string.Join('\n', ScipSettings(model, stop))))
            {
                throw new InvalidOperationException("SCIP refused its settings.");
            }
        }

        if (stop.Seconds is { } seconds)
        {
            solver.SetTimeLimit(1000L * seconds);
        }

        var clock = Stopwatch.StartNew();
        var status = solver.SolveUnlessInterrupted(parameters, memory, token);
        if (status is Solver.ResultStatus.NOT_SOLVED)
        {
            return null;
        }

        var log = new SolverLog(
            solver.SolverVersion(),
            backend == Backend.Scip ? ScipTolerance : CbcTolerance,
            stop.Gap,
            stop.Cutoff,
            Math.Max(0, solver.Nodes()),
            Math.Max(0, solver.Iterations()),
            new Rational(clock.ElapsedMilliseconds, 1000));
        var report = new MilpInstance(
            k, model.Program.Peak, model.Program.Gauge.Points, log, SolverStatus.Infeasible, null, null);
        return status switch
        {
            // A search that was cut short has not shown that there is nothing to find.
            Solver.ResultStatus.INFEASIBLE => stop.Seconds is { } limit && log.Seconds >= limit ? null : report,
            Solver.ResultStatus.OPTIMAL or Solver.ResultStatus.FEASIBLE => report with
            {
                Status = status == Solver.ResultStatus.OPTIMAL ? SolverStatus.Solved : SolverStatus.Stopped,

                // Before its first LP a solver has no finite bound, but no curve earns less than 0.
                DualBound = solver.Objective().BestBound() / SolverRows.Scale is var bound && bound < -1
                    ? 0
                    : Record(bound),
                Incumbent = ReadIncumbent(model, solver.Objective().Value() / SolverRows.Scale, variables),
            },
            _ => throw RefusalException.Unfinished(Place(k), $"the solver failed, with status {status}"),
        };
    }

    private static string Place(int k) => $"instance k = {k}";

    private static IEnumerable<string> ScipSettings(LinearModel model, StoppingRule stop)
    {
        yield return "misc/catchctrlc = FALSE";

        // Cuts and restarts cost these models several times what they save.
        yield return "separating/maxrounds = 0";
        yield return "separating/maxroundsroot = 0";
        yield return "presolving/maxrestarts = 0";
        if (model.Program is TightProgram)
        {
            // Its trees are too small to repay probing or strong branching.
            yield return "propagating/probing/maxprerounds = 0";
            yield return "branching/pscost/priority = 100000";
        }

        if (stop.Cutoff is not null)
        {
            // One point under the cutoff settles the matter.
            yield return "limits/solutions = 1";
        }
    }

    /// <summary>The shortest decimal that reads back as the same double.</summary>
    private static Rational Record(double value) =>
        ExactText.Parse(value.ToString("R", CultureInfo.InvariantCulture), () => "the solver's result");

    private static Solver Create(Backend backend) => Solver.CreateSolver(backend == Backend.Scip ? "SCIP" : "CBC")
        ?? throw RefusalException.Unfinished("--solver", $"this build of OR-Tools lacks {Choice.Word(backend)}");

    private static List<Variable> Load(Solver solver, LinearModel model, Rational? cutoff)
    {
        var variables =
            model.Variables.Select(variable => solver.MakeVar(0, 1, variable.IsBinary, variable.Name)).ToList();
        var objective = SolverRows.Scale * model.Objective;
        Affine[] underCutoff =
            cutoff is { } value ? [(SolverRows.Scale * Approximately.Double(value)) - objective] : [];
        foreach (var slack in model.Rows.Concat(underCutoff))
        {
            solver.Require(slack, variables);
        }

        solver.Minimise(objective, variables);
        return variables;
    }

    private static Incumbent ReadIncumbent(LinearModel model, double objective, List<Variable> variables)
    {
        var values = variables.ConvertAll(variable => variable.SolutionValue());
        return new Incumbent(
            Record(objective),
            [.. model.R.Select(revenue => Record(revenue.At(values)))],
            string.Concat(model.Program.Indicators.Select(w => model.W[w].At(values) > 0.5 ? '1' : '0')));
    }
}
