using System.Text.Json.Nodes;
using Erm.Certificates;
using Erm.Certificates.Envelopes;
using Erm.Certificates.Milp;
using Erm.Certificates.Witnesses;
using Erm.Solve.Curves;
using Erm.Solve.Envelopes;
using Erm.Solve.Milp;

namespace Erm.Tests;

public class WrittenFileTests
{
    [Theory]
    [InlineData("v1-tree-with-anchors.json")]
    [InlineData("v1-tree-with-summary.json")]
    [InlineData("v1-witness.json")]
    public void WritingWhatWasReadGivesTheSameValues(string name)
    {
        var path = Repository.PathOf($"tests/fixtures/accepted/{name}");
        var file = CertificateFile.Read(path);
        var text = file.Kind == LowerCertificate.Kind
            ? LowerCertificate.Read(file).ToJson()
            : UpperCertificate.Read(file).ToJson();
        var expected = JsonNode.Parse(File.ReadAllText(path))!;
        expected["claim"] = ExactText.Format(file.Claim);
        Assert.Equal(expected.ToJsonString(), JsonNode.Parse(text)!.ToJsonString());
        Assert.StartsWith("{\n  \"format\"", text, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("upper.json")]
    [InlineData("lower.json")]
    [InlineData("tight.json")]
    [InlineData("tree.json")]
    [InlineData("shards/part-2.json")]
    public void WritingARunThatWasReadGivesTheSameBytes(string name)
    {
        var path = Repository.PathOf($"tests/fixtures/milp/{name}");
        Assert.Equal(File.ReadAllText(path), MilpCertificate.Read(CertificateFile.Read(path)).ToJson());
    }
}
