using System.Numerics;
using Erm.Certificates.Classes;
using Rationals;

namespace Erm.Certificates.Ceilings;

/// <summary>A distribution, and the chance that the buyers come from it.</summary>
internal sealed record Component(Rational Chance, PriceTable Table);

/// <summary>Claims α* ≤ Claim, by a mixture of distributions on which no rule does better.</summary>
/// <param name="Steps">The finest lattice to try has this many cells to a unit of the price's logarithm.</param>
internal sealed record CeilingCertificate(
    Rational Claim, BestGuarantee Subject, int Steps, IReadOnlyList<Component> Mixture)
{
    public const string Kind = "ceiling";
    public const int LeastSteps = 4;

    public static CeilingCertificate Read(CertificateFile file)
    {
        var body = file.Body("class", "samples", "steps", "mixture");
        int UpTo(string key, int least, int limit) => body[key].Integer(least, int.MaxValue) is var count
            && count <= limit
                ? count
                : throw RefusalException.Unfinished(body[key].Place, $"past the limit of {limit} {key} for a ceiling");
        return new CeilingCertificate(
            file.Claim,
            new BestGuarantee(UpTo("samples", 1, CeilingLimits.Samples), DistributionClasses.Read(body["class"])),
            UpTo("steps", LeastSteps, CeilingLimits.Steps),
            body["mixture"].ItemsUpTo(CeilingLimits.Distributions, "distributions").ConvertAll(ReadComponent));
    }

    private static Component ReadComponent(JsonField field)
    {
        var members = field.Members().Only("chance", "prices", "slope");
        var (chance, table) = (members["chance"].Number(), PriceTable.Read(members));
        Rational[] numbers = [chance, table.Slope, .. table.Points.SelectMany(point => new[] { point.Z, point.P })];
        var tooLong = BigInteger.Pow(10, CeilingLimits.FractionDigits);
        return numbers.All(number => BigInteger.Abs(number.Numerator) < tooLong && number.Denominator < tooLong)
            ? new Component(chance, table)
            : throw RefusalException.Unfinished(
                field.Place, $"past the limit of {CeilingLimits.FractionDigits} digits above or below the line");
    }
}
