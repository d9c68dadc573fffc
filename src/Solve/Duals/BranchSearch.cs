using System.Collections.Immutable;
using Erm.Certificates.Duals;
using Erm.Certify.Programs;
using Erm.Solve.Programs;

namespace Erm.Solve.Duals;

/// <summary>
/// Depth-first branch-and-bound on the indicators of one model, with no cuts and no presolve, so that the multipliers
/// at its leaves are a proof.
/// </summary>
/// <param name="model">The model.</param>
/// <param name="target">What each leaf must reach. Null asks for the optimum, to within the gap.</param>
/// <param name="gap">A relative gap.</param>
/// <param name="mostNodes">The budget.</param>
/// <param name="token">Stops the search, also within a linear program.</param>
internal sealed class BranchSearch(
    LinearModel model, double? target, double gap, int mostNodes, CancellationToken token) : IDisposable
{
    private const double Whole = 1e-6;

    // Even at a gap of 0, a leaf needs some room for its rounding.
    public const double Room = 1e-7;

    // The objective's least value over the unit box is far above minus this.
    private const double Overwhelming = 64;

    // Trying a few branches costs time, and saves about a quarter of the bytes.
    private const int Candidates = 4;

    private readonly Relaxation relaxation = Relaxation.Of(model);
    private readonly Lazy<Relaxation> elastic = new(() => Relaxation.Elastic(model));
    private readonly List<(Indicator W, int Variable)> open =
        [.. from w in model.Program.Indicators from term in model.W[w].Terms select (w, term.Variable)];

    private int nodes = 1;

    /// <summary>The least optimum of a leaf's linear program so far. No share is above 1.</summary>
    public double DualBound { get; private set; } = 1;

    /// <summary>The least objective seen at a point whose indicators are whole.</summary>
    public double? Incumbent { get; private set; }

    /// <summary>What ended the search, if it was the solver.</summary>
    public SolverFailure? Failure { get; private set; }

    public BranchSummary Summary => new(
        relaxation.Solves + (elastic.IsValueCreated ? elastic.Value.Solves : 0),
        relaxation.Iterations + (elastic.IsValueCreated ? elastic.Value.Iterations : 0));

    private double Goal => target ?? (((1 - gap) * (Incumbent ?? 1)) - Room);

    /// <returns>The tree in preorder. Null for a missed target, a spent budget or a failure of the solver.</returns>
    public List<BranchNode>? Run() => Below([], Solve([]));

    /// <summary>How much a child gains on its parent. A failure gains nothing, so branching avoids it.</summary>
    public static double Rise(Optimum parent, Outcome child, double goal) =>
        child is SolverFailure ? 0 : Math.Max(Whole, Math.Min(ValueOf(child), goal + 0.002) - parent.Value);

    public void Dispose()
    {
        relaxation.Dispose();
        if (elastic.IsValueCreated)
        {
            elastic.Value.Dispose();
        }
    }

    private static double ValueOf(Outcome outcome) => outcome is Optimum optimum ? optimum.Value : 1;

    private Outcome Solve(ImmutableDictionary<int, int> box) => relaxation.Solve(box, token);

    private List<BranchNode>? Below(ImmutableDictionary<int, int> box, Outcome outcome)
    {
        if (outcome is not Optimum optimum)
        {
            // The elastic program is always feasible, so it may settle a box on which the solver failed.
            var eased = elastic.Value.Solve(box, token);
            if (Infeasible(box, eased) is { } empty)
            {
                return [empty];
            }

            Failure = outcome as SolverFailure ?? eased as SolverFailure;
            return null;
        }

        var fractional = open.Where(w => Math.Abs(optimum.Point[w.Variable] - 0.5) < 0.5 - Whole).ToList();
        if (fractional.Count == 0)
        {
            Incumbent = Math.Min(Incumbent ?? 1, optimum.Value);
        }

        if (optimum.Value > Goal && ShortMultipliers.Reaching(Goal, model, box, optimum.Multipliers) is { } leaf)
        {
            DualBound = Math.Min(DualBound, optimum.Value);
            return [leaf];
        }

        if (fractional.Count == 0 || (nodes += 2) > mostNodes)
        {
            return null;
        }

        var (indicator, boxes, outcomes) = fractional
            .OrderByDescending(w => Sway(w.W, fractional, optimum.Point))
            .Take(Candidates)
            .Select(w => (w.W, Boxes: new[] { box.Add(w.Variable, 0), box.Add(w.Variable, 1) }))
            .Select(branch => (branch.W, branch.Boxes, Outcomes: Array.ConvertAll(branch.Boxes, Solve)))
            .MaxBy(branch => Rise(optimum, branch.Outcomes[0], Goal) * Rise(optimum, branch.Outcomes[1], Goal));

        // The lower child is the likelier to hold a good incumbent, or a point under the target.
        var subtrees = new List<BranchNode>?[2];
        return Enumerable.Range(0, 2).OrderBy(child => ValueOf(outcomes[child]))
            .All(child => (subtrees[child] = Below(boxes[child], outcomes[child])) is not null)
            ? [new BranchNode.Branch(indicator.S, indicator.T), .. subtrees[0]!, .. subtrees[1]!]
            : null;
    }

    /// <summary>By monotonicity, fixing w moves each indicator on one side of it. Both moves should be big.</summary>
    private static double Sway(Indicator w, List<(Indicator W, int Variable)> fractional, double[] point) =>
        fractional.Where(other => other.W.S <= w.S && other.W.T >= w.T).Sum(other => point[other.Variable])
        * fractional.Where(other => other.W.S >= w.S && other.W.T <= w.T).Sum(other => 1 - point[other.Variable]);

    /// <summary>Multipliers that show a box to be infeasible prove any bound, once they are large enough.</summary>
    private BranchNode.Leaf? Infeasible(ImmutableDictionary<int, int> box, Outcome eased) =>
        eased is Optimum { Value: > 0 and var give, Multipliers: var ray }
            ? ShortMultipliers.Reaching(Goal, model, box, Array.ConvertAll(ray, y => y * Overwhelming / give))
            : null;
}
