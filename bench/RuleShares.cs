using BenchmarkDotNet.Attributes;
using Erm.Certificates;
using Erm.Certificates.Rules;
using Erm.Certify.Curves;
using Erm.Certify.Rules.Witnesses;
using Erm.Solve.Curves;
using Erm.Solve.Rules.Witnesses;
using Rationals;

namespace Erm.Bench;

/// <summary>ERM's share on its committed witness: enclosed to nine digits, and estimated as the search does.</summary>
[MemoryDiagnoser]
public class RuleShares
{
    private Rule rule = null!;
    private RevenueCurve curve = null!;
    private FloatRule estimate = null!;
    private FloatCurve floatCurve = null!;

    [Params(3, 10, 20)]
    public int Samples { get; set; }

    [GlobalSetup]
    public void ReadWitness()
    {
        var path = $"certificates/rules/erm-{Samples}-upper.json";
        (_, rule, var points) = RuleWitnessCertificate.Read(CertificateFile.Read(path));
        curve = RevenueCurve.Create(points, (_, cause) => new InvalidOperationException(cause));
        (estimate, floatCurve) = (new FloatRule(rule), FloatCurve.Of(points));
    }

    [Benchmark]
    public Rational Enclose() => RuleRevenue.Enclose(rule, curve, 9).Low;

    [Benchmark]
    public double Estimate() => estimate.Share(floatCurve);
}
