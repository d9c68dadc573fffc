using BenchmarkDotNet.Attributes;
using Erm.Certificates;
using Erm.Certificates.Rules;
using Erm.Certify.Cases;
using Erm.Certify.Rules;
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
    private Envelope envelope = null!;
    private DeviationEstimator estimator = null!;
    private Func<Cell> integerCell = null!, rationalCell = null!;

    [Params("tuned-2", "erm-3", "erm-4")]
    public string Tree { get; set; } = "";

    [GlobalSetup]
    public void Load()
    {
        var file = CertificateFile.Read($"certificates/rules/{Tree}-lower.json");
        var (subject, claim, tree, _) = RuleTreeCertificate.Read(file);
        var rule = subject.Rule;
        var leaves = CaseTree.Leaves(tree, file.Name).ToList();
        leaf = leaves.Skip(leaves.Count / 2).First(one => !new Envelope(one.Case).IsEmpty);
        (check, envelope) = (new TreeCheck(new RuleTreeCheck(subject), claim), new Envelope(leaf.Case));
        estimator = new DeviationEstimator(rule, leaf.Case.Peak, count: 128, steps: 16);
        (integerCell, rationalCell) = (CellOf<FixedPoint>(rule), CellOf<ExactNumber>(rule));
    }

    [Benchmark]
    public long IntegerCell() => integerCell().Least.Sum;

    [Benchmark]
    public long RationalCell() => rationalCell().Least.Sum;

    [Benchmark]
    public bool CheckLeaf() => check.Holds(leaf, Arithmetic.Fast);

    [Benchmark]
    public double EstimateLeaf() => estimator.Estimate(envelope);

    // A cell a tenth above L at s = 1/16, with its strip's own work. The case's windows are already known.
    private Func<Cell> CellOf<T>(Rule rule)
        where T : struct, IScalar<T>
    {
        const long U = Grid.One / 16, V = U + (U / 32);
        var market = new Market<T>(rule, new Outline(envelope));
        var gauges = Array.ConvertAll(market.Ranks, rank => new WindowGauge<T>(market, rank, null, mostDoubt: 1 << 13));
        long Height(long s, int percent) => market.Lower.PieceAt(s).RoundedUpAt(s) * Steps.Units * percent / 100;
        var (bottom, top) = (new Cut(Height(U, 110), Height(V, 110)), new Cut(Height(U, 113), Height(V, 113)));
        return () => new Ground<T>(market, U, V).Judge(bottom, top, gauges);
    }
}
