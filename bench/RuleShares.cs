using BenchmarkDotNet.Attributes;
using Erm.Certificates;
using Erm.Certificates.Rules;
using Erm.Certify.Classes;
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
    private Guarantee subject = null!;
    private PriceCurve curve = null!;
    private FloatRule estimate = null!;
    private FloatPrices prices = null!;

    [Params("erm-3", "erm-10", "erm-20", "mhr-erm-3")]
    public string Witness { get; set; } = "";

    [GlobalSetup]
    public void ReadWitness()
    {
        var path = $"certificates/rules/{Witness}-upper.json";
        (_, subject, var points, var table) = RuleWitnessCertificate.Read(CertificateFile.Read(path));
        static Exception Refuse(int index, string cause) => new InvalidOperationException(cause);
        curve = table is null ? PriceCurve.Of(RevenueCurve.Create(points, Refuse)) : PriceCurve.Create(table, Refuse);
        prices = table is null ? FloatPrices.Of(FloatCurve.Of(points)) : FloatPrices.Of(subject.Class, table);
        estimate = new FloatRule(subject.Rule);
    }

    [Benchmark]
    public Rational Enclose() => RuleRevenue.Enclose(subject, curve, 9).Low;

    [Benchmark]
    public double Estimate() => estimate.Share(prices);
}
