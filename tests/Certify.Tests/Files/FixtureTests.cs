namespace Erm.Tests;

/// <summary>Each folder has a reasons.tsv, which gives the words that the checker must say of each file.</summary>
public class FixtureTests
{
    private static readonly Dictionary<string, int> ExitOfFolder =
        new() { ["accepted"] = 0, ["rejected"] = 1, ["malformed"] = 2, ["past-limit"] = 3 };

    public static TheoryData<string, string> Fixtures
    {
        get
        {
            TheoryData<string, string> fixtures = [];
            foreach (var folder in ExitOfFolder.Keys)
            {
                Reasons(folder).Keys.ToList().ForEach(file => fixtures.Add(folder, file));
            }

            return fixtures;
        }
    }

    [Theory]
    [MemberData(nameof(Fixtures))]
    public void AFixtureGetsItsVerdictForItsReason(string folder, string file)
    {
        var run = ToolRun.Certify("check", PathOf(folder, file));
        if (folder == "accepted")
        {
            Assert.Contains(Reasons(folder)[file], run.AssertSuccess().Output, StringComparison.Ordinal);
            return;
        }

        run.AssertRefusal(ExitOfFolder[folder], file, Reasons(folder)[file]);
        Assert.Equal("VERDICT: rejected", run.Output.Trim());
    }

    [Theory]
    [InlineData("accepted", "v1-tree-with-anchors.json", 0)]
    [InlineData("accepted", "v1-tree-with-empty-case.json", 0)]
    [InlineData("rejected", "precision-too-low.json", 1)]
    [InlineData("rejected", "root-as-leaf.json", 1)]
    public void TheRationalFormGivesTheSameVerdict(string folder, string file, int exit)
    {
        var run = ToolRun.Certify("check", PathOf(folder, file), "--arithmetic", "rational");
        Assert.Equal(exit, run.Exit);
        Assert.DoesNotContain("Lemma 11", run.Output, StringComparison.Ordinal);
    }

    [Fact]
    public void NoFixtureLacksAReason() => Assert.All(ExitOfFolder.Keys, folder => Assert.Equal(
        Reasons(folder).Keys.Order(), Directory.GetFiles(PathOf(folder, ""), "*.json").Select(Path.GetFileName).Order()));

    internal static string PathOf(string folder, string file) => Repository.PathOf($"tests/fixtures/{folder}/{file}");

    private static Dictionary<string, string> Reasons(string folder) =>
        File.ReadLines(PathOf(folder, "reasons.tsv"))
            .Select(line => line.Split('\t')).ToDictionary(row => row[0], row => row[1]);
}
