using Erm.Certificates;
using Erm.Certify.Verdicts;
using Erm.Solve.Commands;
using Erm.Solve.Proofs;
using Erm.Tests.Runs;

namespace Erm.Tests.Rules;

public sealed class BoundCommandTests : IDisposable
{
    private const string Discounted = "--weights 1 --discount .9 --width .2";
    private const string ReleasedUpper = "rule-4677c6c07b44-upper-0.4825.json";
    private const string ReleasedLower = "rule-4677c6c07b44-lower-0.2825.json";

    private readonly TemporaryFolder folder = new();

    private IEnumerable<string?> Entries =>
        Directory.GetFileSystemEntries(folder.Root).Select(Path.GetFileName).Order(StringComparer.Ordinal);

    public void Dispose() => folder.Dispose();

    [Fact]
    public void ASecondRunReusesWhatIsSoundAndProvesTheRestAgain()
    {
        var first = Bound($"{Discounted} --json").AssertSuccess().Json;
        Assert.Equal(("regular", "0.2825"), ((string?)first["class"], (string?)first["lower"]));
        var lower = (string)first["files"]!["lower"]!;
        Assert.Equal(folder.PathOf("rule-regular-weights-1-discount-0.9-lower-0.2825.json"), lower);

        var second = Bound(Discounted).AssertSuccess();
        Assert.Contains("resuming: the witness", second.Error, StringComparison.Ordinal);
        Assert.Contains("over regular distributions", second.Output, StringComparison.Ordinal);
        Assert.DoesNotContain("Wrote", second.Output, StringComparison.Ordinal);

        var tree = File.ReadAllText(lower);
        File.WriteAllText(lower, tree.Replace("\"tree\": [", "\"tree\": [[1,1],", StringComparison.Ordinal));
        Assert.Contains("it is proved again", Bound(Discounted).AssertSuccess().Error, StringComparison.Ordinal);
        Assert.Equal(tree, File.ReadAllText(lower));
    }

    [Fact]
    public void ASpentBudgetNamesItsOwnFlagAndTheClass()
    {
        var run = Bound("--width .02 --max-leaves 1 --json");
        run.AssertRefusal(3, "--max-leaves 1: ", "too close to call");
        Assert.DoesNotContain("--target", run.Error, StringComparison.Ordinal);
        Assert.Equal("regular", (string?)run.Json["class"]);
    }

    [Fact]
    public void ARunThatAReleaseBeganIsFinishedUnderItsOwnNames()
    {
        var fixture = Repository.PathOf("tests/fixtures/bound-interrupted");
        File.Copy(Path.Combine(fixture, ReleasedUpper), folder.PathOf(ReleasedUpper));
        foreach (var part in Directory.GetFiles(Path.Combine(fixture, "checkpoint")))
        {
            folder.Write($"{ReleasedLower}.02482c1065e8.checkpoint/{Path.GetFileName(part)}", File.ReadAllBytes(part));
        }

        Assert.Matches("resuming: the witness.*\nresuming: 2 of 31 slices", Bound(Discounted).AssertSuccess().Error);
        Assert.Equal([ReleasedLower, ReleasedUpper], Entries);
    }

    // The first is loose, the second is false, and the third is about another rule.
    [Theory]
    [InlineData("1", "0.9")]
    [InlineData("1", "0.4")]
    [InlineData("1;.9", "0.45")]
    public void AWitnessThatNoSearchForThisRuleEndedWithIsNotReused(string rule, string claim)
    {
        folder.Write($"erm-1-upper-{claim}.json", Written.Witness(rule, claim, "0,0 1,1"));
        var run = Bound("--samples 1 --width 1").AssertSuccess();
        Assert.DoesNotContain("resuming", run.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void TheCheckCommandCanBePastedAndTheIntervalComesLast()
    {
        var lines = Bound("--samples 1 --width 1", folder.PathOf("Ann's $runs (1)")).AssertSuccess().Output.Split('\n');
        Assert.StartsWith("0 ≤ α(ERM on 1 sample) ≤ 0.5", lines[^2], StringComparison.Ordinal);
        var words = Shell.Run($"printf '%s\\n' {lines[^3]}").AssertSuccess().Output.TrimEnd().Split('\n');
        Assert.EndsWith("erm-certify", words[0], StringComparison.Ordinal);
        Assert.EndsWith($"VERDICT: proved {lines[^2]}\n", ToolRun.Certify(words[1..]).AssertSuccess().Output);
        Assert.Equal("./-out/a.json", CheckLine.Word("-out/a.json"));
    }

    [Theory]
    [InlineData("curve.csv")]
    [InlineData("curve.csv/")]
    [InlineData("curve.csv/below")]
    public void OutMustBeAFolder(string name)
    {
        var file = folder.Write("curve.csv", "q,R");
        var run = Bound("--width .1 --json", folder.PathOf(name));
        run.AssertRefusal(2, $"--out: this must be a folder, but {file} is a file");
        Assert.Null(run.Json["lower"]);
    }

    [Theory]
    [InlineData("3", false, "erm-3")]
    [InlineData("3", true, "erm-3-mhr")]
    [InlineData("1,5/3;.94", true, "rule-mhr-weights-1_5over3-discount-0.94")]
    public void ANameShowsTheClassAndTheRule(string rule, bool isMhr, string stem) =>
        Assert.Equal($"{stem}-lower-1.json", NameOf(isMhr ? Written.Mhr(rule) : Written.Regular(rule)));

    [Fact]
    public void ANameShowsMultipliersAndALotteryAndStaysShort()
    {
        var half = Written.Number(".5");
        var rule = Rule.Create([1, 2], [1, 2], [new(1, half), new(3, half)], part => part);
        var rich = new Guarantee(rule, DistributionClass.Mhr);
        Assert.Equal("rule-mhr-weights-1_2-multipliers-1_2-lottery-1at0.5_3at0.5-lower-1.json", NameOf(rich));
        var weights = string.Join(',', Enumerable.Range(1, 5).Select(rank => $"{rank}.{new string('1', 15)}"));
        string[] names = [NameOf(Written.Mhr($"{weights};.9")), NameOf(Written.Mhr($"{weights};.8"))];
        Assert.NotEqual(names[0], names[1]);
        Assert.All(names, name => Assert.InRange(name.Length, 140, 160));
    }

    private string NameOf(Guarantee subject) =>
        Path.GetFileName(new BoundFolder(folder.Root, subject).PathOf(Side.Lower, 1));

    private ToolRun Bound(string flags, string? output = null) =>
        ToolRun.Of(SolveTool.Run, ["bound", .. flags.Split(' '), "--out", output ?? folder.Root]);
}
