using Erm.Solve.Programs;
using Google.OrTools.LinearSolver;

namespace Erm.Solve.Design;

/// <summary>The seller's side of a finite game, as a linear program in GLOP.</summary>
internal static class MatrixGame
{
    /// <summary>The chances of her choices that make her least mean share the greatest.</summary>
    /// <param name="shares">A row for each distribution, with a share for each choice.</param>
    public static double[] BestChances(IReadOnlyList<double[]> shares)
    {
        using var solver = Solver.CreateSolver("GLOP");
        var choices = shares[0].Length;
        var variables = solver.MakeNumVarArray(choices + 1, 0, 1);
        foreach (var row in shares)
        {
            solver.Require(new Affine(0, [.. row.Index(), (choices, -1)]), variables);
        }

        var total = solver.Require(new Affine(-1, [.. Enumerable.Range(0, choices).Select(j => (j, 1.0))]), variables);
        total.SetUb(1);
        solver.Minimise(new Affine(0, [(choices, -1)]), variables);
        return solver.Solve() is var status && status == Solver.ResultStatus.OPTIMAL
            ? Array.ConvertAll(variables[..choices], variable => variable.SolutionValue())
            : throw new InvalidOperationException($"The game's linear program ended as {status}.");
    }
}
