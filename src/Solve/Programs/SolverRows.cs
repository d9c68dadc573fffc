using Google.OrTools.LinearSolver;

namespace Erm.Solve.Programs;

/// <summary>Gives rows and an objective to any solver of OR-Tools.</summary>
internal static class SolverRows
{
    /// <summary>
    /// A block adds about 1/n² to the objective, which is too near the solvers' absolute tolerances. A power of two
    /// scales it without rounding.
    /// </summary>
    public const double Scale = 1024;

    /// <summary>Adds the row slack ≥ 0.</summary>
    public static Constraint Require(this Solver solver, Affine slack, IReadOnlyList<Variable> variables)
    {
        var row = solver.MakeConstraint(-slack.Constant, double.PositiveInfinity);
        Array.ForEach(slack.Terms, term => row.SetCoefficient(variables[term.Variable], term.Weight));
        return row;
    }

    public static void Minimise(this Solver solver, Affine objective, IReadOnlyList<Variable> variables)
    {
        var target = solver.Objective();
        Array.ForEach(objective.Terms, term => target.SetCoefficient(variables[term.Variable], term.Weight));
        target.SetOffset(objective.Constant);
        target.SetMinimization();
    }
}
