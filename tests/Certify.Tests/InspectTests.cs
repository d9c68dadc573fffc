namespace Erm.Tests;

public class InspectTests
{
    private static readonly string Anchored = FixtureTests.PathOf("accepted", "v1-tree-with-anchors.json");

    [Fact]
    public void ALeafIsShownWithItsEnvelopesAndBound()
    {
        var output = ToolRun.Certify("inspect", FixtureTests.PathOf("accepted", "v1-tree.json"), "--leaf", "2")
            .AssertSuccess().Output;
        Assert.All<string>(
            [
                "Leaf 2, at tree[4]", "(524288, 611669) ≈ (0.500000, 0.583333)", "upper envelope U",
                "bound 0.345822605", "1 of 3 leaves",
            ],
            part => Assert.Contains(part, output, StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("--peaks 0:0.1", 1)]
    [InlineData("--peaks 0.52:0.53", 2)]
    [InlineData("--peaks 0:0", 1)]
    [InlineData("--peaks 1:1", 1)]
    [InlineData("--peaks 0:1", 7)]
    [InlineData("--sample 3", 3)]
    [InlineData("--sample 2 --seed 7 --arithmetic rational", 2)]
    [InlineData("--sample 99", 7)]
    public void APartialCheckNeverSignsOff(string flags, int leaves)
    {
        var output = ToolRun.Certify(["inspect", Anchored, .. flags.Split(' ')]).AssertSuccess().Output;
        Assert.Contains($"Partial check: {leaves} of 7 leaves", output, StringComparison.Ordinal);
        Assert.Contains("over regular distributions", output, StringComparison.Ordinal);
        Assert.DoesNotMatch("VERDICT|proved|α", output);
    }

    [Fact]
    public void JsonShowsALeafAndIsNoSignOff()
    {
        var json = ToolRun.Certify("inspect", FixtureTests.PathOf("accepted", "v1-tree.json"), "--leaf", "2", "--json")
            .AssertSuccess().Json.AsObject();
        Assert.Equal(("passed", "regular"), ((string?)json["partialCheck"], (string?)json["class"]));
        Assert.Equal((3, 1, 2), ((int)json["leaves"]!, (int)json["rechecked"]!, (int)json["rule"]!["samples"]!));
        var leaf = Assert.Single(json["shown"]!.AsArray())!;
        Assert.Contains("[524288,611669]", leaf["lowerEnvelope"]!.ToJsonString(), StringComparison.Ordinal);
        Assert.Equal("0.345822605", Certificates.ExactText.RoundedDown(Written.Number((string)leaf["bound"]!), 9));
        Assert.DoesNotContain(json, member => member.Key is "verdict" or "lower" or "upper");
    }

    [Fact]
    public void JsonIsAloneOnStandardOutputWhetherOrNotTheLeavesHold()
    {
        var sampled = ToolRun.Certify("inspect", Anchored, "--sample", "2", "--seed", "7", "--json");
        Assert.Equal(7, (int)sampled.Json["seed"]!);
        var run = ToolRun.Certify("inspect", FixtureTests.PathOf("rejected", "middle-leaf-short.json"), "--json");
        run.AssertRefusal(1, "leaf 1 reaches only");
        Assert.Equal(("failed", "regular"), ((string?)run.Json["partialCheck"], (string?)run.Json["class"]));
    }

    [Fact]
    public void ARuleTreeSaysItsRuleAndMeetsNoOtherClass()
    {
        var path = Repository.PathOf("tests/fixtures/rule-trees/v1-discount.json");
        Assert.StartsWith("rule, over regular", ToolRun.Certify("inspect", path, "--leaf", "0").AssertSuccess().Error);
        ToolRun.Certify("inspect", path, "--weights", "1,1.8", "--discount", ".94", "--class", "mhr")
            .AssertRefusal(1, "over MHR distributions");
    }

    [Fact]
    public void ASeedRepeatsItsSample()
    {
        static string Draw(string seed) =>
            ToolRun.Certify("inspect", Anchored, "--sample", "2", "--seed", seed, "--show").Output.Split('\n', 2)[1];
        Assert.Equal(Draw("1"), Draw("1"));
        Assert.NotEqual(Draw("1"), Draw("2"));
    }

    [Fact]
    public void APartialCheckNamesItsFileAndSeedAndAnEmptyCase()
    {
        var path = FixtureTests.PathOf("accepted", "v1-tree-with-empty-case.json");
        var hash = Convert.ToHexStringLower(System.Security.Cryptography.SHA256.HashData(File.ReadAllBytes(path)));
        var output =
            ToolRun.Certify("inspect", path, "--leaf", "0", "--sample", "1", "--seed", "7").AssertSuccess().Output;
        Assert.All<string>(
            [$"File {path}", $"SHA-256 {hash}", "drawn with --seed 7", "the case is empty"],
            part => Assert.Contains(part, output, StringComparison.Ordinal));
    }

    [Fact]
    public void OnlyTheChosenLeavesAreJudged()
    {
        var path = FixtureTests.PathOf("rejected", "middle-leaf-short.json");
        ToolRun.Certify("inspect", path, "--leaf", "2").AssertSuccess();
        ToolRun.Certify("inspect", path, "--leaf", "1").AssertRefusal(1, "leaf 1 reaches only");
    }

    [Theory]
    [InlineData("--leaf 7", "expected an integer from 0 to 6")]
    [InlineData("--peaks 0.6:0.5", "expected A:B")]
    [InlineData("--peaks 0.5", "expected A:B")]
    [InlineData("--leaf 0 --peaks 0.9:1", "not in this range")]
    public void ABadChoiceIsNamed(string flags, string reason) =>
        ToolRun.Certify(["inspect", Anchored, .. flags.Split(' ')]).AssertRefusal(2, reason);

    [Fact]
    public void AFolderIsNoFile() =>
        ToolRun.Certify("inspect", FixtureTests.PathOf("accepted", "")).AssertRefusal(2, "this is a folder, not a file");

    [Fact]
    public void AWitnessHasNoLeaves() =>
        ToolRun.Certify("inspect", FixtureTests.PathOf("accepted", "v1-witness.json"))
            .AssertRefusal(2, "which has leaves");
}
