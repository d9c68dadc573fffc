using Erm.Solve.Duals;
using Erm.Solve.Programs;
using Google.OrTools.LinearSolver;

namespace Erm.Tests.Duals;

public class RelaxationTests
{
    private static readonly Dictionary<int, int> Free = [];

    [Fact]
    public void AFailureIsNotTakenForAnEmptyBox()
    {
        static Outcome Solve(double weight)
        {
            using var relaxation = new Relaxation(1, [new Affine(-1, [(0, weight)])], new Affine(0, [(0, 1)]));
            return relaxation.Solve(Free, default);
        }

        Assert.Equal(0.5, Assert.IsType<Optimum>(Solve(2)).Value);
        Assert.IsType<NoFeasiblePoint>(Solve(0.5));
        Assert.IsType<SolverFailure>(Solve(1e200));
    }

    [Fact]
    public void BranchingPrefersAnyChildToAFailure()
    {
        var parent = new Optimum(0.4, [], []);
        double Rise(Outcome child) => BranchSearch.Rise(parent, child, goal: 0.5);
        Assert.True(Rise(new SolverFailure(Solver.ResultStatus.ABNORMAL)) < Rise(parent));
        Assert.True(Rise(parent) < Rise(new NoFeasiblePoint()));
    }

    // Left alone, the solver would end with an optimum, and nothing would be thrown.
    [Fact]
    public void AnInterruptionReachesTheSolverWhileItRuns()
    {
        const int Size = 4_000;
        var random = new Random(1);
        var rows = Enumerable.Range(0, 2 * Size).Select(row =>
            new Affine(-1, [.. Enumerable.Range(0, 12).Select(_ => (random.Next(Size), 0.2 + random.NextDouble()))]));
        using var relaxation = new Relaxation(Size, rows, new(0, [.. Enumerable.Range(0, Size).Select(i => (i, 1.0))]));
        using var source = new CancellationTokenSource(millisecondsDelay: 50);
        Assert.Throws<OperationCanceledException>(() => relaxation.Solve(Free, source.Token));
    }
}
