using Erm.Certificates;
using Erm.Certificates.Duals;
using Erm.Certify.Programs;
using Rationals;

namespace Erm.Certify.Duals;

/// <summary>An instance whose program has no feasible point with an objective below Bound.</summary>
internal sealed record ProvedInstance(
    DualInstance Instance, (Rational Low, Rational High) Peak, int Strips, int Leaves, Rational Bound)
{
    /// <summary>Rebuilds the instance's program and rows, and refuses it unless every leaf reaches the claim.</summary>
    public static ProvedInstance Check(Cover cover, DualInstance instance, Rational claim, string file)
    {
        string Place(int node) => $"{file} (instance k = {instance.K}, tree[{node}])";
        var program = ProgramOf(cover, instance, file);
        var model = Linearisation.Of(program);
        var leaves = BranchTree.Leaves(model, instance.Tree, Place);
        var dualBound = new DualBound(model);
        var bounds = leaves.ConvertAll(leaf =>
        {
            Exception Refuse(string cause) => RefusalException.Rejected(Place(leaf.Position), cause);
            var bound = dualBound.Of(leaf, Refuse);
            return bound >= claim ? bound : throw Refuse(
                $"its multipliers prove only {ExactText.RoundedDown(bound, 8)}, "
                + $"short of the claim {ExactText.Format(claim)}");
        });
        return new ProvedInstance(
            instance, program.Peak, program.Gauge.Strips, leaves.Count, bounds.Aggregate(Exact.Min));
    }

    /// <summary>Only a lower program: Lemma 22 does not take off the error terms of the upper one.</summary>
    private static MilpProgram ProgramOf(Cover cover, DualInstance instance, string file)
    {
        Exception Refuse(string cause) => RefusalException.Rejected(RunPart.Place(file, instance.K), cause);
        void Require(bool holds, string cause) => _ = holds ? true : throw Refuse(cause);
        return (cover, instance.Gauge) switch
        {
            (IntervalCover ruled, null) => ruled.Program(instance.K),
            (TreeCover, { } gauge) => cover.ProgramOf(instance.K, [.. gauge.Select(Grid.Value)], null, Require),
            (TreeCover, null) => throw Refuse("a case of a tree needs a gauge"),
            (IntervalCover, _) => throw Refuse("the gauge must be null, since the family's rule gives it"),
            _ => throw Refuse("only a lower program can have duals"),
        };
    }
}
