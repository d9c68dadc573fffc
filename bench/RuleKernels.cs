using BenchmarkDotNet.Attributes;
using Erm.Certificates;
using Erm.Certificates.Rules;
using Erm.Certify.Cases;
using Erm.Certify.Rules;
using Erm.Certify.Rules.AffineArithmetic;
using Erm.Certify.Rules.Deviation;
using Erm.Certify.Rules.Steering;
using Erm.Certify.Trees;
using Erm.Certify.Verdicts;
using Erm.Solve.Rules;

namespace Erm.Bench;

/// <summary>The inner loops of the bound for any rule, on the middle leaf of each committed tree.</summary>
[MemoryDiagnoser]
public class RuleKernels
{
    private TreeCheck check = null!;
    private Leaf leaf = null!;
    private DeviationEstimator estimator = null!;
    private Func<long> integerCell = null!, rationalCell = null!;

    [Params("tuned-2", "erm-3", "erm-4", "mhr-erm-3")]
    public string Tree { get; set; } = "";

    [GlobalSetup]
    public void Load()
    {
        var file = CertificateFile.Read($"certificates/rules/{Tree}-lower.json");
        var (subject, claim, tree, _) = RuleTreeCertificate.Read(file);
        var test = new RuleTreeCheck(subject);
        var leaves = CaseTree.Leaves(tree, file.Name, test.Root).ToList();
        leaf = leaves.Skip(leaves.Count / 2).First(one => !test.EnvelopeOf(one.Case).IsEmpty);
        check = new TreeCheck(test, claim);
        estimator = new DeviationEstimator(test, leaf.Case.Peak, count: 128, steps: 16);
        (integerCell, rationalCell) = (CellOf<FixedPoint>(test), CellOf<ExactNumber>(test));
    }

    [Benchmark]
    public long IntegerCell() => integerCell();

    [Benchmark]
    public long RationalCell() => rationalCell();

    [Benchmark]
    public bool CheckLeaf() => check.Holds(leaf, Arithmetic.Fast);

    [Benchmark]
    public double EstimateLeaf() => estimator.Estimate(leaf.Case);

    // The lower half of a thin strip at s = 1/4. The strip's terms and the case's windows are already known.
    private Func<long> CellOf<T>(RuleTreeCheck test)
        where T : struct, IScalar<T>
    {
        var bound = new DeviationBound<T>(test.Subject, new Outline(test.EnvelopeOf(leaf.Case)));
        var guide = new Guide<T>(bound.Terms, new Jumps(test.Subject.Rule, bound.Terms.Lower)) { Tolerance = 1 << 16 };
        var strip = bound.Deviation.Onwards().First(one => one.V > Grid.One / 4);
        strip = strip.CutAt(strip.V - 1 - ((strip.V - strip.U) / 16));
        var (bottom, top, _) = strip[0];
        strip.Divide(0, new StripLine((bottom.AtU + top.AtU) / 2, (bottom.AtV + top.AtV) / 2));
        return () => guide.Tighten(strip, 0).Error;
    }
}
