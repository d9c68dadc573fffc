using Erm.Certificates.Programs;
using Rationals;

namespace Erm.Certificates.Duals;

/// <summary>What the search for one instance cost, over all its gauges. No verdict reads it.</summary>
/// <param name="Relaxations">The linear programs solved.</param>
/// <param name="Iterations">Their simplex iterations.</param>
internal sealed record BranchSummary(long Relaxations, long Iterations);

/// <summary>A proof of a lower bound for program K of a family.</summary>
/// <param name="Gauge">In steps of the grid. Null where the family's rule fixes the gauge.</param>
/// <param name="DualBound">The solver's own figure. The checker shows it, and does not believe it.</param>
internal sealed record DualInstance(
    int K, IReadOnlyList<long>? Gauge, Rational DualBound, BranchSummary Summary, IReadOnlyList<BranchNode> Tree)
{
    public static DualInstance Read(JsonField field)
    {
        var members = field.Members().Only("k", "gauge", "dualBound", "summary", "tree");
        var summary = members["summary"].Members().Only("relaxations", "iterations");
        return new DualInstance(
            members["k"].Integer(1, int.MaxValue),
            members["gauge"].IsNull ? null : members["gauge"].ItemsUpTo(MilpLimits.Strips + 1, "gauge points")
                .ConvertAll(point => point.Integer(0L, Grid.One)),
            members["dualBound"].Number(),
            new BranchSummary(
                summary["relaxations"].Integer(0, long.MaxValue), summary["iterations"].Integer(0, long.MaxValue)),
            members["tree"].ItemsUpTo(DualLimits.Nodes, "nodes").ConvertAll(BranchNode.Read));
    }
}
