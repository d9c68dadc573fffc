using System.Text.Json.Nodes;
using Erm.Tests.Milp;

namespace Erm.Tests.Duals;

/// <summary>The accepted fixtures are what erm-solve wrote. Every later version must still accept them.</summary>
public class DualCheckTests
{
    private const string Tree = "../duals/accepted/tree.json";
    private const string Tight = "../duals/accepted/tight.json";
    private const string Paper = "../duals/accepted/paper.json";

    private static readonly string Refused = Repository.PathOf("tests/fixtures/duals/refused");

    [Theory]
    [InlineData(Tree, "0.3", "Lemmas 4, 5, 7, 13 and 16", "Lemma 19")]
    [InlineData(Tight, "0.286552", "Lemmas 4, 13 and 16", "Lemma 19")]
    [InlineData(Paper, "0.134054", "Lemmas 12 to 14", "Lemma 18")]
    public void ARunWithDualsIsProvedWithNoTrustInTheSolver(string file, string claim, string program, string lift)
    {
        var output = ToolRun.Certify("check", Fixture.PathOf(file), "--lower", claim).AssertSuccess().Output;
        Assert.All(
            [$"VERDICT: proved α ≥ {claim}", program, lift, "Lemmas 20 to 22"],
            words => Assert.Contains(words, output, StringComparison.Ordinal));
    }

    // These pin the order, the scale and the coefficients of the rows, which are all part of the format.
    [Theory]
    [InlineData(Tree, "161485595/536870912", "161485595000000001/536870912000000000")]
    [InlineData(Tight, "253523/884736", "253523000000001/884736000000000")]
    [InlineData(Paper, "711619/5308416", "711619000000001/5308416000000000")]
    public void TheBoundIsExact(string file, string bound, string justAbove)
    {
        Fixture.CheckEdited(file, $"claim='{bound}'").AssertSuccess();
        Fixture.CheckEdited(file, $"claim='{justAbove}'").AssertRefusal(1, "short of the claim");
    }

    [Fact]
    public void TheSignOffNamesTheInstanceThatBinds()
    {
        var output = Fixture.CheckEdited(Paper).AssertSuccess().Output;
        Assert.All(
            [
                "all 2 instances reach the claim, at all 20 leaves",
                "instance k = 1 binds, with its peak in [0, 0.5]: its multipliers prove 0.1340548668",
            ],
            words => Assert.Contains(words, output, StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("run/target='0.987'")]
    [InlineData("run/gap='0.987'")]
    [InlineData("instances/0/dualBound='0.987'")]
    [InlineData("instances/0/summary/relaxations=987")]
    public void AnUncheckedFieldLeavesTheSignOffAsItIs(string edit)
    {
        static IEnumerable<string> Said(ToolRun run) =>
            run.AssertSuccess().Output.Split('\n').SkipWhile(line => !line.Contains("proved:"));
        Assert.Equal(Said(Fixture.CheckEdited(Paper)), Said(Fixture.CheckEdited(Paper, edit)));
        Assert.NotEmpty(Said(Fixture.CheckEdited(Paper)));
    }

    [Fact]
    public void EachRefusedFixtureIsRejectedForItsReason()
    {
        var reasons = File.ReadLines(Path.Combine(Refused, "reasons.tsv")).Select(line => line.Split('\t')).ToList();
        Assert.Equal(
            reasons.Select(row => row[0]).Order(),
            Directory.GetFiles(Refused, "*.json").Select(Path.GetFileName).Order());
        Assert.All(reasons, row => ToolRun.Certify("check", Path.Combine(Refused, row[0])).AssertRefusal(1, row));
    }

    [Theory]
    [InlineData(Tree, 1, "does not rise strictly", "instances/0/gauge=[0,262144,862115]")]
    [InlineData(Tree, 1, "does not rise strictly", "instances/0/gauge=[262144,862115,1048576]")]
    [InlineData(Tree, 1, "does not rise strictly", "instances/0/gauge=[0,262144,262144,1048576]")]
    [InlineData(Tree, 1, "does not rise strictly", "instances/0/gauge=[]")]
    [InlineData(Tree, 1, "lacks an end of the peak interval", "instances/0/gauge/1=262145")]
    [InlineData(Tree, 1, "lacks an end of the peak interval", "instances/5/gauge/2=786431")]
    [InlineData(Tree, 1, "needs a gauge", "instances/0/gauge=null")]
    [InlineData(Paper, 1, "the gauge must be null", "instances/0/gauge=[0,524288,1048576]")]
    [InlineData(Tree, 1, "tree[0]): the tree is incomplete", "instances/0/tree=[]")]
    [InlineData(Tree, 1, "w(1, 0) is no variable", "instances/0/tree=[[1,0],{'bits':0,'y':[]},{'bits':0,'y':[]}]")]
    [InlineData(Tree, 1, "case(s) not covered", "run/family/tree=[[1,1],[1,1],[1,1],[1,1],[1,1],[1,1],0,0,0,0,0,0]")]
    [InlineData(Tree, 1, "only peak splits, value splits", "run/family/tree/0={'anchors':[1,2]}")]
    [InlineData(Tree, 1, "listed twice", "instances/1/k=1")]
    [InlineData(Tree, 1, "is no instance of shard 1/1", "instances/5/k=7")]
    [InlineData(Tree, 1, "(instance k = 6, tree[0]): its multipliers prove only", "instances/5/tree/0/bits=4")]
    [InlineData(Tree, 1, "row 11 is negative", "instances/5/tree/0/y/1=-1")]
    [InlineData(Tree, 1, "there is no row 2147483647", "instances/0/tree/0/y=[2147483647,0,2147483647,0]")]
    [InlineData(Paper, 1, "(instance k = 2, tree[22]): its multipliers prove only", "instances/1/tree/22/y=[]")]
    [InlineData(Tree, 2, "lacks its multiplier", "instances/0/tree/0/y=[11,140,0]")]
    [InlineData(Tree, 2, "expected an integer from 0", "instances/0/tree/0/y/2=-1")]
    [InlineData(Tree, 2, "expected an integer", "instances/0/tree/0/y/1=0.5")]
    [InlineData(Tree, 2, "expected an integer from 0", "instances/0/tree/0/bits=-1")]
    [InlineData(Tree, 2, "unknown key \"rows\"", "instances/0/tree/0/rows=[]")]
    [InlineData(Tree, 2, "unknown key \"tolerance\"", "run/tolerance='0.1'")]
    [InlineData(Paper, 2, "missing key \"formulation\"", "run/family={'n':4}")]
    [InlineData(Tree, 3, "past the limit of 60 bits", "instances/0/tree/0/bits=61")]
    [InlineData(Paper, 3, "past the limit of 80 strips", "run/family/n=81")]
    public void AnEditIsRefusedForItsReason(string file, int exit, string reason, string edit) =>
        Fixture.CheckEdited(file, edit).AssertRefusal(exit, reason);

    [Theory]
    [InlineData("instances/0/dualBound='-7'")]
    [InlineData("instances/0/tree/0/y=[0,0,10,140,0,215,11,51,1,33,5,15]")]
    [InlineData("run/target='0.9'")]
    public void WhatProvesNothingChangesNothing(string edit) => AssertProves("0.3", Fixture.CheckEdited(Tree, edit));

    [Fact]
    public void ATreePastTheLimitOfNodesIsNotRead() => Fixture
        .CheckEdited(Tree, $"instances/0/tree=[{string.Join(',', Enumerable.Repeat("[1,0]", 100_001))}]")
        .AssertRefusal(3, "past the limit of 100000 nodes");

    [Fact]
    public void NorIsALeafPastTheLimitOfMultipliers()
    {
        using var folder = new TemporaryFolder();
        var zeros = string.Concat(Enumerable.Repeat("0,0,", 499_996));
        var text = File.ReadAllText(Fixture.PathOf(Tree))
            .Replace("[11,140,", $"[{zeros}11,140,", StringComparison.Ordinal);
        ToolRun.Certify("check", folder.Write("long.json", text)).AssertRefusal(3, "limit of 500000 multipliers");
    }

    [Fact]
    public void ShardsProveTheLeastOfTheirClaims()
    {
        JsonNode modest = Shard(1), bold = Shard(2);
        modest["claim"] = "0.25";
        AssertProves("0.25", Fixture.Check(modest, bold));
        AssertProves("0.25", Fixture.Check(bold, modest));
    }

    [Fact]
    public void EachShardIsHeldToItsOwnClaimEvenIfItIsPresentTwice() =>
        Fixture.Check(Shard(1), Shard(2), Shard(2, "claim='0.34'")).AssertRefusal(1, "file-3.json (instance k = 2");

    [Fact]
    public void ShardsOfDifferentTreesDoNotCompleteEachOther() => Fixture
        .Check(Shard(1), Shard(2, "run/family/tree/2=[862115,251722]"))
        .AssertRefusal(1, "shard 2/2 of", "is missing", "with a tree of its own");

    private static JsonNode Shard(int index, params string[] edits) => Fixture.Edited(
        Tree,
        [$"shard=[{index},2]", .. Enumerable.Range(0, 3).Select(kept => $"instances/{kept + 2 - index}="), .. edits]);

    private static void AssertProves(string claim, ToolRun run) =>
        Assert.EndsWith($"proved α ≥ {claim}", run.AssertSuccess().Output.TrimEnd(), StringComparison.Ordinal);
}
