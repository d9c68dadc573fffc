using Erm.Certificates;
using Erm.Certificates.Programs;
using Erm.Certify.Cases;
using Rationals;

namespace Erm.Certify.Programs;

/// <summary>Rejects the instance at hand, for the given cause, unless the condition holds.</summary>
internal delegate void Requirement(bool holds, string cause);

/// <summary>Rebuilds the programs of a family from its parameters. Every curve belongs to at least one.</summary>
internal abstract class Cover
{
    /// <summary>The error terms that come off a program's optimum.</summary>
    public abstract Rational IntegralError { get; }

    public static Cover Of(MilpFamily family, string file) => family.Match<Cover>(
        upper => new UpperCover(upper), lower => new IntervalCover(lower), tree => new TreeCover(tree, file));

    /// <summary>Program k, if the gauge and the peak interval that an instance states are those it must have.</summary>
    public MilpProgram ProgramOf(
        int k, IReadOnlyList<Rational> points, (Rational Low, Rational High)? peak, Requirement require)
    {
        require(
            points.Count >= 2 && points[0] == 0 && points[^1] == 1
                && points.Zip(points.Skip(1)).All(step => step.First < step.Second),
            "the gauge does not rise strictly from 0 to 1");
        var program = Program(k, points, require);
        var (low, high) = program.Peak;
        require(
            peak is not { } stated || (stated.Low == low && stated.High == high),
            $"the peak interval must be [{ExactText.Format(low)}, {ExactText.Format(high)}], or the cover has a gap");
        require(points.Any(q => q == low) && points.Any(q => q == high), "the gauge lacks an end of the peak interval");
        require(points.SequenceEqual(program.Gauge.Points), "the gauge is not the one that its rule gives");
        return program;
    }

    protected abstract MilpProgram Program(int k, IReadOnlyList<Rational> points, Requirement require);
}

/// <summary>A family whose rule fixes each gauge.</summary>
internal abstract class RuledCover : Cover
{
    public abstract MilpProgram Program(int k);

    protected override MilpProgram Program(int k, IReadOnlyList<Rational> points, Requirement require) => Program(k);
}

/// <summary>Lemma 15: one program for each peak on a uniform gauge.</summary>
internal sealed class UpperCover(MilpFamily.Upper family) : RuledCover
{
    public override Rational IntegralError
    {
        get
        {
            var (scaling, blocks) = UpperProgram.ErrorTerms(family.Strips);
            return scaling + blocks;
        }
    }

    public override MilpProgram Program(int k) => new UpperProgram(family.Strips, k);
}

/// <summary>Lemma 14 or 16: one program for each of the equal peak intervals.</summary>
internal sealed class IntervalCover(MilpFamily.Lower family) : RuledCover
{
    public override Rational IntegralError => 0;

    public override MilpProgram Program(int k)
    {
        var gauge = Gauge.Around(family, k);
        var opt = gauge.IndexOf(new Rational(k - 1, family.Peaks));
        return family.Formulation.Match<MilpProgram>(
            paper: () => new PaperLowerProgram(gauge, opt), tight: () => TightProgram.OfPeak(gauge, opt));
    }
}

/// <summary>Lemma 16: one program for each leaf of a tree, on a gauge that the instance chooses.</summary>
internal sealed class TreeCover : Cover
{
    /// <summary>Lemma 5 (cover): refuses a tree that is not complete.</summary>
    public TreeCover(MilpFamily.Tree family, string file)
    {
        foreach (var (position, node) in family.Nodes.Index())
        {
            if (node is not (TreeNode.Leaf(0) or TreeNode.ValueSplit or TreeNode.PeakSplit))
            {
                throw RefusalException.Rejected(
                    CaseTree.Place(file, position), "a MILP tree has only peak splits, value splits and leaves 0");
            }
        }

        Cases = [.. CaseTree.Leaves(family.Nodes, file).Select(leaf => leaf.Case)];
    }

    public IReadOnlyList<Case> Cases { get; }

    public override Rational IntegralError => 0;

    protected override MilpProgram Program(int k, IReadOnlyList<Rational> points, Requirement require)
    {
        var steps = points.Select(q => (long)Exact.Floor(q * Grid.One)).ToList();
        require(
            steps.Select(Grid.Value).SequenceEqual(points),
            $"the gauge has a point that is no multiple of 2^-{Grid.Bits}");
        return TightProgram.OfCase(Cases[k - 1], steps);
    }
}
