using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Erm.Tests;

public class ResavedFileTests
{
    private static readonly JsonSerializerOptions Windows =
        new() { WriteIndented = true, IndentCharacter = '\t', IndentSize = 1, NewLine = "\r\n" };

    [Theory]
    [InlineData("utf-8", false)]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-16BE", false)]
    [InlineData("utf-32", true)]
    [InlineData("utf-32BE", true)]
    public void KeyOrderSpacingLineEndsAndEncodingChangeOnlyTheHash(string encodingName, bool marked)
    {
        using var folder = new TemporaryFolder();
        var encoding = Encoding.GetEncoding(encodingName);
        var hashes = new List<string>();
        foreach (var name in new[] { "v1-tree-with-anchors.json", "v1-witness.json" })
        {
            var members = JsonNode.Parse(File.ReadAllText(FixtureTests.PathOf("accepted", name)))!.AsObject();
            var reversed = new JsonObject(
                members.Reverse().Select(member => KeyValuePair.Create(member.Key, member.Value?.DeepClone())));
            byte[] content = [.. marked ? encoding.Preamble : [],
                .. encoding.GetBytes($"\r\n {reversed.ToJsonString(Windows)}\r\n\r\n")];
            folder.Write(name, content);
            hashes.Add(Convert.ToHexStringLower(SHA256.HashData(content)));
        }

        var output = ToolRun.Certify("check", folder.Root).AssertSuccess().Output;
        Assert.EndsWith("VERDICT: proved 0.3 ≤ α ≤ 0.6104", output.TrimEnd(), StringComparison.Ordinal);
        Assert.All(hashes, hash => Assert.Contains($"SHA-256 {hash}", output, StringComparison.Ordinal));
    }

    [Theory]
    [InlineData(new byte[] { 0xFF, 0xFE, 0x7B, 0x00, 0x00, 0xD8, 0x7D, 0x00 }, "not valid utf-16")]
    [InlineData(new byte[] { 0x7B, 0x22, 0xE9, 0x22, 0x3A, 0x31, 0x7D }, "not valid Unicode")]
    public void BrokenEncodingIsNamed(byte[] content, string reason)
    {
        using var folder = new TemporaryFolder();
        ToolRun.Certify("check", folder.Write("broken.json", content)).AssertRefusal(2, "broken.json", reason);
    }
}
