using System.Text.Json.Nodes;
using Erm.Certificates.Programs;

namespace Erm.Tests.Milp;

/// <summary>Each test spoils a sound certificate in one way, and asserts the reason that the checker gives.</summary>
public class RejectionTests
{
    [Theory]
    [InlineData("lower.json", "(instance k = 1): the cover has a gap", "instances/0=")]
    [InlineData("lower.json", "(instance k = 10): the cover has a gap", "instances/9=")]
    [InlineData("upper.json", "(instance k = 5): the cover has a gap", "instances/4=")]
    [InlineData("tree.json", "(instance k = 39): the cover has a gap", "instances/38=")]
    [InlineData("lower.json", "(instance k = 1): the cover has a gap", "instances=[]")]
    [InlineData("lower.json", "(instance k = 11): the cover has a gap", "run/family/peaks=11")]
    [InlineData("lower.json", "(instance k = 3): it is listed twice", "instances/3/k=3")]
    [InlineData("lower.json", "(instance k = 11): it is listed twice, or is no instance", "instances/3/k=11")]
    [InlineData("lower.json", "(instance k = 2): it is listed twice, or is no instance of shard 1/2", "shard=[1,2]")]
    [InlineData("shards/part-1.json", "(instance k = 2): the cover has a gap", "shard=[1,1]")]
    [InlineData("lower.json", "(instance k = 2): the peak interval must be [0.1, 0.2]", "instances/1/peak/0='0.11'")]
    [InlineData("lower.json", "(instance k = 2): the peak interval must be [0.1, 0.2]", "instances/1/peak/1='0.19'")]
    [InlineData("upper.json", "(instance k = 2): the peak interval must be [0.25, 0.25]", "instances/1/peak=['0','0']")]
    [InlineData("tree.json", "(instance k = 1): the peak interval must be [0, 0.125]", "instances/0/peak/1='0.25'")]
    public void AGapInTheCoverIsRejected(string name, string reason, string edit) =>
        Fixture.CheckEdited(name, edit).AssertRefusal(1, "file-1.json", reason);

    [Theory]
    [InlineData("(tree): the tree is incomplete", "run/family/tree=[]", "instances=[]")]
    [InlineData("(tree): the tree is incomplete", "run/family/tree/76=", "instances/38=")]
    [InlineData("(tree[1]): this node follows a tree that is already complete", "run/family/tree/0=0")]
    [InlineData("(tree[1]): the peak split at 600000 is not inside", "run/family/tree/1={'peak':600000}")]
    [InlineData("(tree[2]): a MILP tree has only", "run/family/tree/2={'anchors':[1,2]}")]
    [InlineData("(tree[5]): a MILP tree has only", "run/family/tree/5=1")]
    public void ABrokenTreeIsRejected(string reason, params string[] edits) =>
        Fixture.CheckEdited("tree.json", edits).AssertRefusal(1, reason);

    [Theory]
    [InlineData("lower.json", "does not rise strictly from 0 to 1", "instances/0/gauge=[]")]
    [InlineData("tree.json", "does not rise strictly from 0 to 1", "instances/0/gauge/0='1/1024'")]
    [InlineData("tree.json", "does not rise strictly from 0 to 1", "instances/0/gauge/10=")]
    [InlineData("tree.json", "does not rise strictly from 0 to 1", "instances/0/gauge/4='0.125'")]
    [InlineData("tree.json", "does not rise strictly from 0 to 1", "instances/0/gauge/4='0.25'")]
    [InlineData("tree.json", "lacks an end of the peak interval", "instances/0/gauge/5=")]
    [InlineData("tree.json", "has a point that is no multiple of 2^-20", "instances/0/gauge/1='0.01'")]
    [InlineData("lower.json", "is not the one that its rule gives", "instances/0/gauge/2='0.29'")]
    [InlineData("lower.json", "is not the one that its rule gives", "run/family/n=7")]
    [InlineData("upper.json", "is not the one that its rule gives", "instances/0/gauge/1='0.2'")]
    public void AWrongGaugeIsRejected(string name, string reason, string edit) =>
        Fixture.CheckEdited(name, edit).AssertRefusal(1, $"(instance k = 1): the gauge {reason}");

    [Fact]
    public void AGaugeWithoutTheStartOfThePeakIntervalIsRejected() =>
        Fixture.CheckEdited("tree.json", "instances/38/gauge=['0','1']").AssertRefusal(
            1, "(instance k = 39): the gauge lacks");

    [Theory]
    [InlineData("lower.json", "given as 0.400000000, but R and w give 0.366085404", "incumbent/objective='0.4'")]
    [InlineData("lower.json", "the objective is given as 0.366080000", "incumbent/objective='0.36608'")]
    [InlineData("tight.json", "but R and w give 0.401064213", "incumbent/objective='0.41'")]
    [InlineData("tight.json", "but R and w give", "incumbent/R/0='0.01'")]
    [InlineData("upper.json", "but R and w give 0.557291666", "incumbent/objective='0.56'")]
    [InlineData("lower.json", "the dual bound is above the objective", "dualBound='0.36609'")]
    [InlineData("lower.json", "must have 7 revenues and 21 indicators", "incumbent/R/6=")]
    [InlineData("lower.json", "must have 7 revenues and 21 indicators", "incumbent/w='1'")]
    [InlineData("lower.json", "breaks R[0] ≥ 0", "incumbent/R/0='-0.00001'")]
    [InlineData("lower.json", "breaks R[6] ≥ 0", "incumbent/R/6='-0.00001'")]
    [InlineData("lower.json", "breaks R[3] ≤ 1", "incumbent/R/3='1.00001'")]
    [InlineData("lower.json", "breaks concavity at R[1]", "incumbent/R/1='0.24'")]
    [InlineData("lower.json", "breaks concavity at R[5]", "incumbent/R/6='0.01'")]
    [InlineData("lower.json", "breaks the peak constraint on R[2]", "incumbent/R/2='0.49'")]
    [InlineData("lower.json", "breaks the peak constraint on R[3]", "incumbent/R=['.6','.6','.6','.6','.6','.6','.6']")]
    [InlineData("lower.json", "breaks the rise on strip 1", "incumbent/R=['1','1','0.99','0.95','0.7','0.4','0']")]
    [InlineData("lower.json", "breaks the fall on strip 3", "incumbent/R=['0.8','0.85','0.9','0.95','0.96','0.9','0']")]
    [InlineData("upper.json", "breaks the peak R[1] = 1", "incumbent/R=['0','0.99999','0.7','0.4','0']")]
    [InlineData("tight.json", "breaks the lower envelope at R[1]", "incumbent/R=['0','0.2','0.4','0.7','0.6','0.4','0']")]
    [InlineData("tight.json", "breaks the peak cut at 0.25", "incumbent/R=['0','0.25','0.5','.6666667','.4444445','.2222223','0']")]
    [InlineData("upper.json", "breaks monotonicity: w(2, 0) > w(3, 0)", "incumbent/w='010000'")]
    [InlineData("upper.json", "breaks monotonicity: w(3, 1) > w(3, 0)", "incumbent/w='000010'")]
    [InlineData("upper.json", "w(3, 1) contradicts its prices", "incumbent/w='010110'")]
    [InlineData("lower.json", "w(1, 0) contradicts its prices", "incumbent/w='010110110011100111110'")]
    [InlineData("tight.json", "contradicts its prices", "incumbent/w='0000000000000000'")]
    public void ADoctoredIncumbentIsRejected(string name, string reason, params string[] edits) =>
        Fixture.CheckEdited(name, [.. edits.Select(edit => $"instances/1/{edit}")]).AssertRefusal(
            1, "(instance k = 2)", reason);

    [Theory]
    [InlineData("lower.json", "its gap or cutoff is not that of the run", "solver/gap='0'")]
    [InlineData("lower.json", "its gap or cutoff is not that of the run", "solver/cutoff='0.9'")]
    [InlineData("tree.json", "its gap or cutoff is not that of the run", "solver/cutoff='0.6'")]
    [InlineData("tree.json", "its gap or cutoff is not that of the run", "solver/cutoff=null")]
    [InlineData("lower.json", "tolerance must be above 0 and at most 0.000001", "solver/tolerance='0.0000011'")]
    [InlineData("tree.json", "tolerance must be above 0", "solver/tolerance='0'")]
    [InlineData("lower.json", "infeasible, but has no cutoff", "status='infeasible'", "dualBound=null", "incumbent=null")]
    [InlineData("tree.json", "infeasible, but has a solution or a dual bound", "dualBound='0.6'")]
    [InlineData("tree.json", "infeasible, but has a solution", "incumbent={'objective':'0.4','R':[],'w':''}")]
    [InlineData("lower.json", "lacks an incumbent or a dual bound", "incumbent=null")]
    [InlineData("lower.json", "lacks an incumbent or a dual bound", "dualBound=null")]
    [InlineData("tree.json", "lacks an incumbent or a dual bound", "status='stopped'", "dualBound='0.6'")]
    [InlineData("lower.json", "reaches only 0.29999000, short of the claim 0.359869", "dualBound='0.3'")]
    public void AnInconsistentReportIsRejected(string name, string reason, params string[] edits) =>
        Fixture.CheckEdited(name, [.. edits.Select(edit => $"instances/1/{edit}")]).AssertRefusal(
            1, "(instance k = 2)", reason);

    [Theory]
    [InlineData("lower.json", "0.35987", "(instance k = 4): after its corrections it reaches only 0.35986998")]
    [InlineData("upper.json", "0.5", "(instance k = 1): after its corrections it reaches only -0.95")]
    [InlineData("tree.json", "0.500001", "(instance k = 1): after its corrections it reaches only 0.50000000")]
    public void ARaisedClaimIsRejected(string name, string claim, string reason) =>
        Fixture.CheckEdited(name, $"claim='{claim}'").AssertRefusal(1, reason);

    [Fact]
    public void AnIncumbentAboveTheCutoffIsRejected() => Fixture
        .CheckEdited("tight.json", "run/target='0.34'", "instances/0/solver/cutoff='0.34001'")
        .AssertRefusal(1, "(instance k = 1): the incumbent is above the cutoff");

    [Fact]
    public void AnIncumbentAboveTheUpperEnvelopeIsRejected()
    {
        var file = Fixture.Edited(
            "tree.json",
            "instances/0/gauge=['0','0.125','1']",
            "instances/0/status='solved'",
            "instances/0/dualBound='0.5'");
        file["instances"]![0]!["incumbent"] =
            JsonNode.Parse("""{"objective": "0.5", "R": ["0", "1", "0.5"], "w": "0"}""");
        Fixture.Check(file).AssertRefusal(1, "(instance k = 1): the incumbent breaks the upper envelope at R[2]");
    }

    [Fact]
    public void AConsistentReportThatAKnownCurveRefutesIsRejected() => Fixture
        .CheckEdited(
            "tree.json",
            [
                "claim='0.6102'",
                "run/target='0.6102'",
                .. Enumerable.Range(0, 39).Select(i => $"instances/{i}/solver/cutoff='0.61021'"),
            ])
        .AssertRefusal(1, "the solver's report is false: on a known curve ERM's share is 0.6101991");

    [Theory]
    [InlineData(1, "(instance k = 2): shard 2/2 of \"erm-solve milp lower --formulation paper --n 4 --peaks 3")]
    [InlineData(2, "(instance k = 1): shard 1/2 of")]
    public void AMissingShardIsRejectedEvenIfAnotherComesTwice(int present, string reason)
    {
        var part = Fixture.Load($"shards/part-{present}.json");
        var run = Fixture.Check(part, part, Fixture.Load("lower.json"));
        run.AssertRefusal(1, reason, "is missing");
        Assert.DoesNotContain("different run", run.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("run/solver='cbc'")]
    [InlineData("run/gap='0.002'")]
    [InlineData("run/target='0.1'")]
    [InlineData("run/family/n=5")]
    [InlineData("run/family/gauge='uniform'")]
    [InlineData("run/family/formulation='tight'")]
    [InlineData("shard=[2,3]")]
    public void ShardsOfDifferentRunsAreRejected(string edit) => Fixture
        .Check(Fixture.Load("shards/part-1.json"), Fixture.Edited("shards/part-2.json", edit))
        .AssertRefusal(1, "(instance k = 2): shard 2/2", "file-2.json is shard 2/", "of a different run");

    [Fact]
    public void ShardsOfDifferentTreesAreRejected()
    {
        JsonNode Shard(int index, params string[] edits) => Fixture.Edited(
            "tree.json",
            [
                $"shard=[{index},2]",
                .. Enumerable.Range(0, 39).Reverse().Where(i => i % 2 != index - 1).Select(i => $"instances/{i}="),
                .. edits,
            ]);
        Fixture.Check(Shard(1), Shard(2)).AssertSuccess();
        Fixture.Check(Shard(1), Shard(2, "run/family/tree/3/1=94022")).AssertRefusal(
            1, "of a different run", "a tree of its own");
    }

    [Fact]
    public void ABadInstanceInTheLastShardIsRejected() => Fixture
        .Check(Fixture.Load("shards/part-1.json"), Fixture.Edited("shards/part-2.json", "instances/0/dualBound='0.1'"))
        .AssertRefusal(1, "file-2.json (instance k = 2): after its corrections");

    [Theory]
    [InlineData("(run.solver): expected \"scip\" or \"cbc\"", "run/solver='highs'")]
    [InlineData("(run.gap): expected a gap of at least 0 and below 1", "run/gap='-0.1'")]
    [InlineData("(run.gap): expected a gap of at least 0 and below 1", "run/gap='1'")]
    [InlineData("(run.family.n): expected an integer from 4", "run/family/n=3")]
    [InlineData("(run.family.peaks): expected an integer from 2", "run/family/peaks=1")]
    [InlineData("(run.family.gauge): expected \"uniform\" or \"square\"", "run/family/gauge='Square'")]
    [InlineData("unknown key \"formulation\"", "kind='milp-upper'")]
    [InlineData("(shard[0]): expected an integer from 1 to 2", "shard=[3,2]")]
    [InlineData("(shard[1]): expected an integer from 1", "shard=[1,0]")]
    [InlineData("unknown key \"allowance\"", "instances/0/solver/allowance='0'")]
    [InlineData("(instances[0].status): expected \"solved\"", "instances/0/status='1'")]
    [InlineData("(instances[0].dualBound): \"NaN\" is not a decimal", "instances/0/dualBound='NaN'")]
    [InlineData("(instances[0].dualBound): expected an exact number in quotes", "instances/0/dualBound=0.4")]
    [InlineData("(instances[0].incumbent.R[1]): expected a decimal", "instances/0/incumbent/R/1='9/10'")]
    [InlineData("at most 17 significant digits", "instances/0/incumbent/R/1='0.899999999999999999'")]
    [InlineData("(instances[0].incumbent.w): expected a string of the digits 0 and 1", "instances/0/incumbent/w='02'")]
    public void AMalformedFileIsRefused(string reason, string edit) =>
        Fixture.CheckEdited("lower.json", edit).AssertRefusal(2, reason);

    [Theory]
    [InlineData("lower.json", "run/family/n=201", "past the limit of 200 strips")]
    [InlineData("upper.json", "run/family/n=99999999999", "past the limit of 200 strips")]
    [InlineData("lower.json", "run/family/peaks=100001", "past the limit of 100000 peak intervals")]
    public void ASizePastItsLimitIsRefused(string name, string edit, string reason) =>
        Fixture.CheckEdited(name, edit).AssertRefusal(3, reason);

    [Theory]
    [InlineData("instances", MilpLimits.Instances, "instances")]
    [InlineData("run/family/tree", 2 * MilpLimits.Instances, "nodes")]
    [InlineData("instances/0/gauge", MilpLimits.Strips + 1, "gauge points")]
    public void AListPastItsLimitIsRefused(string path, int limit, string plural) => Fixture
        .CheckEdited("tree.json", $"{path}=[{string.Join(',', Enumerable.Repeat(0, limit + 1))}]")
        .AssertRefusal(3, $"past the limit of {limit} {plural}");
}
