using System.Text.Json.Nodes;
using Erm.Certificates;

namespace Erm.Tests;

public class WrittenFileTests
{
    [Theory]
    [InlineData("v1-tree-with-anchors.json")]
    [InlineData("v1-tree-with-summary.json")]
    [InlineData("v1-witness.json")]
    public void WritingWhatWasReadGivesTheSameValues(string name)
    {
        var path = FixtureTests.PathOf("accepted", name);
        var file = CertificateFile.Read(path);
        var text = file.Kind == LowerCertificate.Kind
            ? LowerCertificate.Read(file).ToJson()
            : UpperCertificate.Read(file).ToJson();
        var expected = JsonNode.Parse(File.ReadAllText(path))!;
        expected["claim"] = ExactText.Format(file.Claim);
        Assert.Equal(expected.ToJsonString(), JsonNode.Parse(text)!.ToJsonString());
        Assert.StartsWith("{\n  \"format\"", text, StringComparison.Ordinal);
    }
}
