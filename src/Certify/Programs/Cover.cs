using Erm.Certificates;
using Erm.Certificates.Milp;
using Erm.Certify.Cases;
using Rationals;

namespace Erm.Certify.Programs;

/// <summary>Rejects the instance at hand, for the given cause, unless the condition holds.</summary>
internal delegate void Requirement(bool holds, string cause);

/// <summary>Rebuilds the programs of a family from its parameters. Every curve belongs to at least one.</summary>
internal sealed class Cover
{
    private readonly MilpFamily family;

    /// <summary>Lemma 5 (cover): refuses a tree that is not complete.</summary>
    public Cover(MilpFamily family, string file)
    {
        this.family = family;
        if (family is not MilpFamily.Tree(var nodes))
        {
            return;
        }

        foreach (var (position, node) in nodes.Index())
        {
            if (node is not (TreeNode.Leaf(0) or TreeNode.ValueSplit or TreeNode.PeakSplit))
            {
                throw RefusalException.Rejected(
                    CaseTree.Place(file, position), "a MILP tree has only peak splits, value splits and leaves 0");
            }
        }

        Cases = [.. CaseTree.Leaves(nodes, file).Select(leaf => leaf.Case)];
    }

    /// <summary>The leaves, if the family is a tree.</summary>
    public IReadOnlyList<Case> Cases { get; } = [];

    /// <summary>Program k of a family whose rule fixes the gauge.</summary>
    public static MilpProgram ByRule(MilpFamily family, int k)
    {
        if (family is not MilpFamily.Lower lower)
        {
            return new UpperProgram(((MilpFamily.Upper)family).Strips, k);
        }

        var gauge = Gauge.Around(lower, k);
        var opt = gauge.IndexOf(new Rational(k - 1, lower.Peaks));
        return lower.Formulation == Formulation.Paper
            ? new PaperLowerProgram(gauge, opt)
            : TightProgram.OfPeak(gauge, opt);
    }

    /// <summary>
    /// The program that an instance should report on, if its peak interval and gauge are those it must have.
    /// </summary>
    public MilpProgram ProgramOf(MilpInstance instance, Requirement require)
    {
        var (k, points) = (instance.K, instance.Gauge);
        require(
            points.Count >= 2 && points[0] == 0 && points[^1] == 1
                && points.Zip(points.Skip(1)).All(step => step.First < step.Second),
            "the gauge does not rise strictly from 0 to 1");
        var program = family is MilpFamily.Tree ? OnOwnGauge(Cases[k - 1], points, require) : ByRule(family, k);
        var (low, high) = program.Peak;
        require(
            instance.Peak.Low == low && instance.Peak.High == high,
            $"the peak interval must be [{ExactText.Format(low)}, {ExactText.Format(high)}], or the cover has a gap");
        require(points.Any(q => q == low) && points.Any(q => q == high), "the gauge lacks an end of the peak interval");
        require(points.SequenceEqual(program.Gauge.Points), "the gauge is not the one that its rule gives");
        return program;
    }

    private static TightProgram OnOwnGauge(Case @case, IReadOnlyList<Rational> points, Requirement require)
    {
        var steps = points.Select(q => (long)Exact.Floor(q * Grid.One)).ToList();
        require(
            steps.Select(Grid.Value).SequenceEqual(points),
            $"the gauge has a point that is no multiple of 2^-{Grid.Bits}");
        return TightProgram.OfCase(@case, steps);
    }
}
