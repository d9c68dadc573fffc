using BenchmarkDotNet.Attributes;
using Erm.Certificates;
using Erm.Certificates.Envelopes;
using Erm.Certify.Cases;
using Erm.Certify.Curves;
using Erm.Certify.Envelopes;
using Erm.Certify.Trees;
using Erm.Certify.Verdicts;
using Erm.Solve.Envelopes;
using Rationals;

namespace Erm.Bench;

/// <summary>The inner loops of both tools, on the middle leaf of the record.</summary>
[MemoryDiagnoser]
public class Kernels
{
    private const long StripStart = Grid.One * 9 / 10;
    private const int CurvePoints = 10_000;

    private readonly TreeCheck check;
    private readonly Leaf leaf;
    private readonly Envelope envelope;
    private readonly long stripEnd;
    private readonly IntegerStripBound integerForm;
    private readonly RationalStripBound rationalForm;
    private readonly Estimator estimator = new(1024);
    private readonly RevenueCurve parabola;

    public Kernels()
    {
        var file = CertificateFile.Read(WholeRuns.RecordPath);
        var leaves = CaseTree.Leaves(LowerCertificate.Read(file).Tree, file.Name).ToList();
        check = new TreeCheck(new LowerCheck(), file.Claim);
        leaf = leaves.Skip(leaves.Count / 2).First(one => !new Envelope(one.Case).IsEmpty);
        envelope = new Envelope(leaf.Case);
        stripEnd = Math.Min(StripStart + (Grid.One / 1024), Envelope.PieceAt(envelope.Lower, StripStart).Right.Q);
        (integerForm, rationalForm) = (new IntegerStripBound(envelope), new RationalStripBound(envelope));
        var quantiles = Enumerable.Range(0, CurvePoints).Select(i => new Rational(i, CurvePoints - 1));
        parabola = RevenueCurve.Create(
            [.. quantiles.Select(q => new CurvePoint(q, q * (1 - q)))],
            (_, cause) => new InvalidOperationException(cause));
    }

    [Benchmark]
    public int BuildEnvelope() => new Envelope(leaf.Case).Lower.Length;

    [Benchmark]
    public long IntegerStrip() => integerForm.Over(StripStart, stripEnd);

    [Benchmark]
    public long RationalStrip() => rationalForm.Over(StripStart, stripEnd);

    [Benchmark]
    public bool CheckLeaf() => check.Holds(leaf, Arithmetic.Fast);

    [Benchmark]
    public double EstimateLeaf() => estimator.Estimate(envelope);

    [Benchmark]
    public Rational IntegrateTenThousandPoints() => ErmRevenue.Enclose(parabola, 15).Low;
}
