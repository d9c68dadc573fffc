using System.Text;
using Erm.Certificates;
using Erm.Certify;
using Erm.Certify.Cases;
using Erm.Certify.Rules;
using Erm.Certify.Rules.Steering;
using Erm.Certify.Verdicts;
using Erm.Output;
using Erm.Solve;
using Erm.Solve.Commands;
using Erm.Solve.Curves;
using Erm.Solve.Rules;
using Erm.Solve.Runs;

namespace Erm.Tests.Rules;

public class RuleTreeSearchTests
{
    private static readonly WorstShares Worst = new(0.65, 0.5, [0, 0.5, 1], _ => 0.65);

    [Theory]
    [InlineData("1,1.8;.94", "0.45")]
    [InlineData("4", "0")]
    public void TheSearchWritesWhatTheCheckerAcceptsAndTheSameOnAnyThreads(string rule, string claim)
    {
        string Json(int threads)
        {
            var search = Search(rule, claim);
            var settings = new RunSettings(Terminal.Silent, threads, Shard.Whole, CancellationToken.None);
            return search.Certificate(SliceRun.InMemory(search, settings)).Text;
        }

        var json = Json(threads: 1);
        var finding = Audit.Check(CertificateFile.Parse("found", Encoding.UTF8.GetBytes(json)), CheckSettings.Quiet);
        Assert.Equal((Written.Number(claim), (Subject)Written.Regular(rule)), (finding.Bound, finding.Subject));
        Assert.Equal(json, Json(threads: 3));
    }

    [Fact]
    public void ASavedSliceOfAnotherRuleIsRefused()
    {
        var slice = new Case(new(Grid.One / 2, Grid.One / 2), Grid.One, [], []);
        var subtree = Search("2", "0.5").Search(slice, _ => { });
        Search("2", "0.5").Recheck(slice, subtree, "saved");
        var refusal = Assert.Throws<RefusalException>(() => Search("1,2;.3", "0.5").Recheck(slice, subtree, "saved"));
        Assert.Contains("short of the claim 0.5 for the rule with weights 1, 2 and discount 0.3", refusal.Message);
        Assert.NotEqual(Search("2", "0.5").Name.Value, Search("1,2;.3", "0.5").Name.Value);
    }

    [Fact]
    public void ASliceStopsAtItsBudget()
    {
        var search = Search("2", "0.59", mostLeaves: 2);
        var slice = new Case(new(Grid.One / 2, Grid.One / 2), Grid.One, [], []);
        var refusal = Assert.Throws<RefusalException>(() => search.Search(slice, _ => { }));
        Assert.Contains("did not close within the budget of 2 leaves", refusal.Message);
    }

    [Theory]
    [InlineData("3")]
    [InlineData("1,1.8;.94")]
    [InlineData("0,1,2,4;.9")]
    public void TheEstimateIsCloseToTheCheckersBound(string text)
    {
        GridPoint[] lower = [new(800_000, 490_000), new(1_000_000, 160_000)];
        GridPoint[] upper = [new(910_000, 390_000), new(100_000, 790_000), new(1_020_000, 150_000)];
        var @case = new Case(new(210_000, 210_000), Grid.One, [.. lower], [.. upper]);
        var test = new RuleTreeCheck(Written.Regular(text));
        var bound = test.Share(@case, new Effort(800, givesUp: false), goal: 1, Arithmetic.Fast);
        var estimate = new DeviationEstimator(test, @case.Peak, 512, 60).Estimate(@case);
        Assert.InRange(estimate - Approximately.Double(bound), 0, 0.002);
    }

    [Theory]
    [InlineData("--class mhr --multipliers .6,.83 --weights 1,1.3", "0.7")]
    [InlineData("--class mhr --samples 1 --lottery .7:.9,1.5:.1", "0.5")]
    [InlineData("--samples 1 --lottery .96:.89,2.4:.11", "0.45")]
    public void AnyRuleAndClassIsProvedAndMeetsOnlyItsOwnDemand(string flags, string claim)
    {
        using var folder = new TemporaryFolder();
        var (path, rule) = (Path.Combine(folder.Root, "lower.json"), flags.Split(' '));
        ToolRun.Of(SolveTool.Run, ["lower", .. rule, "--target", claim, "--out", path]).AssertSuccess();
        ToolRun.Certify(["check", path, .. rule, "--lower", claim]).AssertSuccess();
        string[] other = rule[0] == "--class" ? rule[2..] : [.. rule, "--class", "mhr"];
        ToolRun.Certify(["check", path, .. other, "--lower", claim]).AssertRefusal(1, "not established");
    }

    private static TreeSearch Search(string rule, string claim, int mostLeaves = RuleTreeStrategy.DefaultMostLeaves) =>
        new(new RuleTreeStrategy(Written.Regular(rule)), Written.Number(claim), Worst, mostLeaves);
}
