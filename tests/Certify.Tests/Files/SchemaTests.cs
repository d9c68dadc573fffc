using System.Text.Json;
using System.Text.RegularExpressions;
using Json.Schema;

namespace Erm.Tests;

public partial class SchemaTests
{
    private static readonly JsonSchema Schema = JsonSchema.FromFile(Repository.PathOf("docs/certificate.schema.json"));

    [Theory]
    [InlineData("certificates")]
    [InlineData("tests/fixtures/duals")]
    [InlineData("tests/fixtures/milp")]
    [InlineData("tests/fixtures/accepted")]
    [InlineData("tests/fixtures/rejected")]
    public void WellFormedCertificatesFitTheSchema(string folder)
    {
        // The committed runs with duals hold millions of integers, so their fixtures stand in for them.
        var files = Directory.GetFiles(Repository.PathOf(folder), "*.json", SearchOption.AllDirectories)
            .Where(file => !file.EndsWith("-duals.json", StringComparison.Ordinal))
            .ToList();
        Assert.NotEmpty(files);
        Assert.All(files, file => Assert.True(Fits(File.ReadAllText(file)), file));
    }

    [Theory]
    [InlineData("unknown-version.json")]
    [InlineData("unknown-kind.json")]
    [InlineData("key-in-other-case.json")]
    [InlineData("missing-tree.json")]
    [InlineData("claim-nan.json")]
    [InlineData("claim-zero-over-zero.json")]
    [InlineData("claim-bare-number.json")]
    [InlineData("leaf-fraction.json")]
    [InlineData("split-height-out-of-range.json")]
    [InlineData("split-of-three.json")]
    [InlineData("split-of-two-kinds.json")]
    [InlineData("witness-point-not-a-pair.json")]
    public void MalformedCertificatesDoNot(string file) =>
        Assert.False(Fits(File.ReadAllText(FixtureTests.PathOf("malformed", file))));

    [Theory]
    [InlineData("../rule-trees/v1-anchors", true)]
    [InlineData("../rule-trees/summary-is-not-believed", true)]
    [InlineData("../rule-trees/no-rule", false)]
    [InlineData("../rule-trees/rule-in-old-kind", false)]
    [InlineData("v1-erm-3", true)]
    [InlineData("v1-discount", true)]
    [InlineData("v1-lottery", true)]
    [InlineData("v1-mhr-multipliers", true)]
    [InlineData("mhr-with-both", false)]
    [InlineData("mhr-no-slope", false)]
    [InlineData("prices-without-class", false)]
    [InlineData("unknown-class", false)]
    [InlineData("discount-and-lottery", false)]
    [InlineData("no-rule", false)]
    [InlineData("rule-in-old-kind", false)]
    [InlineData("no-discount", false)]
    [InlineData("unknown-part", false)]
    [InlineData("bare-weights", false)]
    public void ARuleIsStatedWholeAndOnlyByItsOwnKinds(string file, bool fits) =>
        Assert.Equal(fits, Fits(File.ReadAllText(Repository.PathOf($"tests/fixtures/rule-witnesses/{file}.json"))));

    [Fact]
    public void TheExamplesInTheSpecificationFitAndVerify()
    {
        using var folder = new TemporaryFolder();
        var examples = CertificateBlock().Matches(File.ReadAllText(Repository.PathOf("docs/format.md")));
        Assert.NotEmpty(examples);
        Assert.All(examples.Select(example => example.Groups[1].Value), text =>
        {
            Assert.True(Fits(text), text);
            ToolRun.Certify("check", folder.Write("example.json", text)).AssertSuccess();
        });
    }

    private static bool Fits(string text)
    {
        using var document = JsonDocument.Parse(text);
        return Schema.Evaluate(document.RootElement).IsValid;
    }

    [GeneratedRegex("```json\n(\\{\n  \"format\".*?)```", RegexOptions.Singleline)]
    private static partial Regex CertificateBlock();
}
