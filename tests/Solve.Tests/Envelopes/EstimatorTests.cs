using Erm.Certificates;
using Erm.Certificates.Envelopes;
using Erm.Certify.Cases;
using Erm.Certify.Envelopes;
using Erm.Certify.Verdicts;
using Erm.Solve.Envelopes;

namespace Erm.Tests;

public class EstimatorTests
{
    // The two share no code below the envelope, so each is a check on the other.
    [Fact]
    public void TheEstimateIsCloseToTheCheckersBound()
    {
        var file = CertificateFile.Read(Repository.PathOf("certificates/paper/lower.json"));
        var envelopes = CaseTree.Leaves(LowerCertificate.Read(file).Tree, file.Name)
            .Where(leaf => leaf.Index % 8 == 0)
            .Select(leaf => new Envelope(leaf.Case))
            .Where(envelope => !envelope.IsEmpty)
            .ToList();
        var estimator = new Estimator(1024);
        Assert.NotEmpty(envelopes);
        Assert.All(envelopes, envelope =>
            Assert.Equal(
                (double)LeafBound.Refine(envelope, Arithmetic.Fast, 2048).Value, estimator.Estimate(envelope), 2e-4));
    }
}
