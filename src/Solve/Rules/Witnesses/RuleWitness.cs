using System.Collections.Concurrent;
using Erm.Certificates;
using Erm.Certificates.Rules;
using Erm.Certificates.Witnesses;
using Erm.Certify.Classes;
using Erm.Certify.Curves;
using Erm.Certify.Rules.Witnesses;
using Erm.Output;
using Erm.Solve.Curves;
using Erm.Solve.Runs;
using Rationals;

namespace Erm.Solve.Rules.Witnesses;

/// <summary>
/// A witness for any rule and class. The paper's α keeps its own search, and its own kind of certificate.
/// </summary>
/// <param name="Certificate">The distribution, with the least claim that its share allows.</param>
/// <param name="Share">As the checker encloses it.</param>
/// <param name="Prices">The distribution before it was rounded.</param>
/// <param name="Worst">What else the search has learnt.</param>
internal sealed record RuleWitness(
    RuleWitnessCertificate Certificate, Enclosure Share, FloatPrices Prices, WorstShares Worst)
{
    private const int Places = 7;
    private const int ShareDigits = 10;

    // Rounding a distribution, and estimating its share, move that share by less than this.
    private static readonly Rational Doubt = new(1, 100_000);

    public Guarantee Guarantee => Certificate.Subject;

    /// <summary>The first one found whose share is low enough, or else the worst that the search finds.</summary>
    public static RuleWitness Search(
        Guarantee subject, Func<Rational, bool> isLowEnough, Terminal terminal, CancellationToken cancellation)
    {
        var estimate = new FloatRule(subject.Rule);
        var search = new PriceSearch(subject.Class, estimate.Revenue, cancellation);
        if (subject == Subject.Alpha)
        {
            var (curve, (points, share)) = Witness.Search(isLowEnough);
            var learnt = Learnt(estimate, search, curve.Share, curve.Peak);
            return new RuleWitness(new(share.High, subject, points), share, FloatPrices.Of(curve), learnt);
        }

        RuleWitness Of(PeakedShape shape)
        {
            var prices = shape.Prices();
            var (certificate, share) = Near(subject, prices);
            var learnt = Learnt(estimate, search, estimate.Revenue(prices), shape.Peak, shape);
            return new RuleWitness(certificate, share, prices, learnt);
        }

        using var progress = terminal.Progress("searching for a bad curve", "stages");
        PeakedShape? worst = null;
        foreach (var shape in search.WorseAndWorse(progress))
        {
            worst = shape;
            if (isLowEnough(Decimals.Nearest(estimate.Revenue(shape.Prices()), ShareDigits) - Doubt)
                && Of(shape) is var witness && isLowEnough(witness.Share.High))
            {
                return witness;
            }
        }

        return Of(worst!);
    }

    /// <summary>The witness in a file, whatever it claims. Other peaks are searched only on demand.</summary>
    public static RuleWitness Read(CertificateFile file, CancellationToken cancellation)
    {
        var stated = file.Kind == UpperCertificate.Kind
            ? new(file.Claim, Subject.Alpha, UpperCertificate.Read(file).Curve)
            : RuleWitnessCertificate.Read(file);
        var (_, subject, points, table) = stated;
        var curve = RuleWitnessCheck.Distribution(
            stated, (index, cause) => RefusalException.Rejected($"{file.Name} ({stated.Member}[{index}])", cause));
        var share = RuleRevenue.Enclose(subject, curve, ShareDigits);
        var prices = table is null ? FloatPrices.Of(FloatCurve.Of(points)) : FloatPrices.Of(subject.Class, table);
        var estimate = new FloatRule(subject.Rule);
        var search = new PriceSearch(subject.Class, estimate.Revenue, cancellation);
        var learnt = Learnt(estimate, search, Approximately.Double(share.High), prices.Peak);
        return new RuleWitness(stated with { Claim = share.High }, share, prices, learnt);
    }

    public string ToJson(Rational claim) => Guarantee == Subject.Alpha
        ? new UpperCertificate(claim, Certificate.Curve).ToJson()
        : CertificateText.Compose(RuleWitnessCertificate.Kind, claim, writer =>
        {
            writer.GuaranteeMembers(Guarantee);
            if (Certificate.Prices is { } prices)
            {
                writer.PriceMembers(prices);
            }
            else
            {
                writer.CurveMember("curve", Certificate.Curve);
            }
        });

    public void Write(string path, Rational claim, Terminal terminal)
    {
        CertificateOutput.Replace(path, ToJson(claim), terminal);
        var described =
            Certificate.Prices is null ? $"a curve of {Certificate.Curve.Count} points" : Certificate.Described;
        terminal.Output.WriteLine(
            $"Wrote {Printable.Escape(path)}, which claims {Guarantee.Symbol} ≤ {ExactText.Format(claim)}.");
        terminal.Output.WriteLine(
            $"  {described}, on which {(Guarantee.Rule.IsErm ? "ERM's" : "the rule's")} share "
            + $"is at most {ExactText.RoundedUp(Share.High, 12)}");
    }

    /// <summary>The distribution as a file that erm-certify eval reads: a table, or for MHR a certificate.</summary>
    public IEnumerable<string> Lines() => Certificate.Prices is null
        ? new Witness(Certificate.Curve, Share).CsvLines()
        : ToJson(Decimals.Up(Share.High, ShareDigits - 1)).TrimEnd().Split('\n');

    private static WorstShares Learnt(
        FloatRule estimate, PriceSearch search, double share, double peak, PeakedShape? shape = null)
    {
        ConcurrentDictionary<double, double> known = new() { [peak] = share };
        return new WorstShares(
            share,
            peak,
            [.. search.Peaks.Append(peak).Distinct().Order()],
            q => known.GetOrAdd(q, _ => estimate.Revenue(search.WorstAt(q, shape))));
    }

    private static (RuleWitnessCertificate Certificate, Enclosure Share) Near(Guarantee subject, FloatPrices prices)
    {
        Enclosure Enclose(PriceCurve curve) => RuleRevenue.Enclose(subject, curve, ShareDigits);
        if (subject.Class == DistributionClass.Regular)
        {
            var (points, onCurve) = Witness.Near(prices.ToCurve(), Places, curve => Enclose(PriceCurve.Of(curve)));
            return (new(onCurve.High, subject, points), onCurve);
        }

        var table = prices.ToTable(Places);
        var share = Enclose(PriceCurve.Create(table, (_, cause) => new InvalidOperationException(cause)));
        return (new(share.High, subject, [], table), share);
    }
}
