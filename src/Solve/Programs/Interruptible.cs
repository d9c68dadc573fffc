using Google.OrTools.LinearSolver;

namespace Erm.Solve.Programs;

/// <summary>Lets Ctrl-C, or a lack of memory, reach a solver of OR-Tools while it runs.</summary>
internal static class Interruptible
{
    public static Solver.ResultStatus SolveUnlessInterrupted(
        this Solver solver, MPSolverParameters parameters, SolverMemory? memory, CancellationToken token)
    {
        token.ThrowIfCancellationRequested();

        var isShort = false;
        bool MustStop() => token.IsCancellationRequested || (isShort = isShort || memory is { IsRunningOut: true });

        // A request that comes while the solver is starting is lost, so it is repeated.
        var reminder = new Timer(_ => _ = MustStop() && solver.InterruptSolve(), null, 200, 200);
        try
        {
            var status = solver.Solve(parameters);
            var isFinished = status is Solver.ResultStatus.OPTIMAL or Solver.ResultStatus.INFEASIBLE;
            return isFinished ? status
                : token.IsCancellationRequested ? throw new OperationCanceledException(token)
                : isShort ? throw memory!.Shortage("and its search has grown to the limit on the address space")
                : status;
        }
        finally
        {
            // Waits for a reminder in progress, which must not outlive the solver.
            reminder.DisposeAsync().AsTask().Wait(CancellationToken.None);
        }
    }
}
