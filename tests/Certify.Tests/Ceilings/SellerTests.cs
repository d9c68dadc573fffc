using Erm.Certificates;
using Erm.Certificates.Ceilings;
using Erm.Certificates.Envelopes;
using Erm.Certificates.Rules;
using Erm.Certify.Ceilings;
using Erm.Certify.Verdicts;
using Erm.CommandLine;
using FsCheck.Fluent;

namespace Erm.Tests.Ceilings;

/// <summary>The whole bound, against sellers who know nothing of its lemmas.</summary>
public class SellerTests
{
    [Theory]
    [InlineData(1, 64, 25)]
    [InlineData(2, 16, 8)]
    public void NoSellerOnAGridBeatsTheBoundAndTheBestComesNear(int samples, int gridSteps, int tests) => Seeded.ForAll(
        Gen.Elements(Enum.GetValues<DistributionClass>())
            .SelectMany(@class => Gen.Choose(1, 2).SelectMany(count => SampleBuyers.In(@class).ArrayOf(count)))
            .ToArbitrary(),
        mixture =>
        {
            var earned = new GridSeller(gridSteps, 7, mixture).Share(samples);
            var (coarse, fine) = (SampleBuyers.Bound(samples, 5, mixture), SampleBuyers.Bound(samples, 24, mixture));
            Assert.InRange(earned, 0, (double)coarse.Value);
            Assert.InRange(earned, (double)fine.Share - 0.02, (double)fine.Value);
        },
        tests);

    [Theory]
    [InlineData(1, "0,0;1", "1")]
    [InlineData(2, "0,0;1", "5")]
    [InlineData(1, "0,1;1/4", "11/2")]
    [InlineData(2, "0,1;1/4", "85/2")]
    public void TheSurchargeIsTheMixturesMeanOverTheSquareOfTheSteps(int samples, string other, string constant)
    {
        var mixture = Array.ConvertAll(["0,0;1", other], text => SampleBuyers.Of(DistributionClass.Regular, text));
        var bound = SampleBuyers.Bound(samples, 16, mixture);
        Assert.True(bound.Surcharge == Written.Number(constant) / 256, $"{bound.Surcharge}");
        Assert.True(bound.Value == Exact.Min(1, bound.Share + bound.Surcharge));
    }

    [Fact]
    public void KnowingTheScaleHelpsLessAndLessAsItsRangeGrows() => Seeded.ForAll(
        SampleBuyers.Any,
        buyers =>
        {
            // Lemma 46 with M = 6, beyond which this seller earns nothing.
            var (seller, bound) = (new GridSeller(6, 6, buyers), (double)SampleBuyers.Bound(1, 16, buyers).Value);
            Assert.InRange(seller.ShareWithin(0), 0.9, 1);
            Assert.InRange(seller.ShareWithin(100), seller.Share(1) - 1e-9, bound * 106 / 100);
        },
        tests: 8);

    [Theory]
    [InlineData("mhr-1")]
    [InlineData("mhr-2")]
    [InlineData("regular-1")]
    [InlineData("regular-2")]
    public void NoLatticePutsACeilingBelowAProvedGuarantee(string folder)
    {
        var ceiling = CertificateFile.Read(Repository.PathOf($"certificates/best/{folder}/ceiling.json"));
        var (_, subject, _, components) = CeilingCertificate.Read(ceiling);

        // A rule may ignore a sample, and each MHR distribution is regular.
        var proved = Directory
            .GetFiles(Repository.PathOf("certificates"), "*lower*.json", SearchOption.AllDirectories)
            .Where(path => new FileInfo(path).Directory!.Name is var name && (name == folder || name == "rules"))
            .Select(CertificateFile.Read)
            .Where(file => file.Kind is RuleTreeCertificate.Kind or LowerCertificate.Kind)
            .Where(file => StatedSubject.Of(file) is var rule && rule.Samples <= subject.Samples
                && (rule.Class == subject.Class || rule.Class == DistributionClass.Regular))
            .Select(file => file.Claim)
            .Append(Written.Number("1/2"))
            .Max();
        var mixture = new Mixture(subject, components, folder);
        Assert.All([4, 7, 16, 40], steps => Assert.True(mixture.Bound(steps, CheckSettings.Quiet).Value >= proved));
    }
}
