using Erm.Solve.Programs;
using Google.OrTools.LinearSolver;

namespace Erm.Solve.Duals;

/// <summary>How a linear program ended.</summary>
internal abstract record Outcome;

internal sealed record NoFeasiblePoint : Outcome;

/// <summary>The solver gave up, which says nothing of the program.</summary>
internal sealed record SolverFailure(Solver.ResultStatus Status) : Outcome;

/// <summary>The optimum of a linear program, with a value for each variable and a multiplier for each row.</summary>
internal sealed record Optimum(double Value, double[] Point, double[] Multipliers) : Outcome;

/// <summary>
/// A model without its demand that w be whole, in GLOP. Each solve starts from the basis of the last, so the results
/// depend on the order of the calls, and on nothing else.
/// </summary>
internal sealed class Relaxation : IDisposable
{
    private readonly Solver solver = Solver.CreateSolver("GLOP");
    private readonly MPSolverParameters parameters = new();
    private readonly Variable[] variables;
    private readonly Constraint?[] rows;
    private IReadOnlyDictionary<int, int> lastFixed = new Dictionary<int, int>();

    public Relaxation(int size, IEnumerable<Affine> slacks, Affine objective)
    {
        // Presolve would throw the basis away.
        parameters.SetIntegerParam(
            MPSolverParameters.IntegerParam.PRESOLVE, (int)MPSolverParameters.PresolveValues.PRESOLVE_OFF);
        parameters.SetIntegerParam(
            MPSolverParameters.IntegerParam.LP_ALGORITHM, (int)MPSolverParameters.LpAlgorithmValues.DUAL);
        variables = solver.MakeNumVarArray(size, 0, 1);
        rows = [.. slacks.Select(row => row is { Terms: [], Constant: >= 0 } ? null : solver.Require(row, variables))];
        solver.Minimise(SolverRows.Scale * objective, variables);
    }

    public long Solves { get; private set; }

    public long Iterations { get; private set; }

    public static Relaxation Of(LinearModel model) => new(model.Variables.Count, model.Rows, model.Objective);

    /// <summary>
    /// Minimises the amount by which the rows must all give way. Where that is positive, its multipliers show that the
    /// box has no feasible point.
    /// </summary>
    public static Relaxation Elastic(LinearModel model)
    {
        (int, double) give = (model.Variables.Count, 4);
        var rows = model.Rows.Select(row => row with { Terms = [.. row.Terms, give] });
        return new Relaxation(model.Variables.Count + 1, rows, new Affine(0, [give]));
    }

    public Outcome Solve(IReadOnlyDictionary<int, int> @fixed, CancellationToken token)
    {
        foreach (var variable in lastFixed.Keys)
        {
            variables[variable].SetBounds(0, 1);
        }

        foreach (var (variable, value) in lastFixed = @fixed)
        {
            variables[variable].SetBounds(value, value);
        }

        var status = solver.SolveUnlessInterrupted(parameters, null, token);
        Solves++;
        Iterations += Math.Max(0, solver.Iterations());
        return status switch
        {
            Solver.ResultStatus.OPTIMAL => new Optimum(
                solver.Objective().Value() / SolverRows.Scale,
                Array.ConvertAll(variables, variable => variable.SolutionValue()),
                Array.ConvertAll(rows, row => (row?.DualValue() ?? 0) / SolverRows.Scale)),
            Solver.ResultStatus.INFEASIBLE => new NoFeasiblePoint(),
            _ => new SolverFailure(status),
        };
    }

    public void Dispose()
    {
        solver.Dispose();
        parameters.Dispose();
    }
}
