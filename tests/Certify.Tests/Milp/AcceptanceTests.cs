using Erm.Certificates;
using Erm.Certificates.Milp;
using Erm.Certify.Milp;
using Erm.Certify.Programs;

namespace Erm.Tests.Milp;

public class AcceptanceTests
{
    [Theory]
    [InlineData("upper.json", "-0.9855", "milp upper --n 4: all 5 instances", "(Lemmas 12, 13 and 15)")]
    [InlineData("lower.json", "0.359869", "--formulation paper --n 6 --peaks 10 --gauge square", "(Lemmas 12 to 14)")]
    [InlineData("tight.json", "0.340042", "--gauge uniform --gap 0: all", "(Lemmas 4, 13 and 16)")]
    [InlineData("tree.json", "0.5", "--formulation tight --target 0.5: all 39", "on a tree of cases")]
    [InlineData("shards", "0.204441", "part-1.json", "part-2.json")]
    public void EachKindIsAttestedAndNeverProved(string name, string bound, params string[] said)
    {
        var output = ToolRun.Certify("check", Fixture.PathOf(name)).AssertSuccess().Output;
        Assert.All(
            [.. said, "reported by \"SCIP 10.0.0"], words => Assert.Contains(words, output, StringComparison.Ordinal));
        Assert.EndsWith($"VERDICT: attested α ≥ {bound}", output.TrimEnd(), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("upper.json", "Lemma 18")]
    [InlineData("lower.json", "Lemma 18")]
    [InlineData("tight.json", "Lemma 19")]
    [InlineData("tree.json", "Lemma 19")]
    public void TheSignOffNamesTheLinearisationAndNotTheUncheckedBackend(string name, string lemma)
    {
        var output = Fixture.CheckEdited(name, "run/solver='cbc'").AssertSuccess().Output;
        Assert.Contains(lemma, output, StringComparison.Ordinal);
        Assert.DoesNotContain("--solver", output, StringComparison.Ordinal);
    }

    [Fact]
    public void ADemandIsMetOnlyByTrustingTheSolver()
    {
        string[] demand = ["check", Fixture.PathOf("tree.json"), "--lower", "0.5"];
        ToolRun.Certify(demand).AssertRefusal(1, "--trust-solver");
        var trusting = ToolRun.Certify([.. demand, "--trust-solver", "--json"]).AssertSuccess();
        Assert.Equal("attested", (string?)trusting.Json["verdict"]);
    }

    // (1 − 0.002) × 107/192 is 0.55617708, and the error terms at n = 4 are 2/3 + 14/16.
    [Theory]
    [InlineData(
        "upper.json",
        "instance k = 2 binds, with its peak in [0.25, 0.25]",
        "0.55654761 the dual bound",
        "less 0.00037054 tolerance correction",
        "less 0.00001000 numerical allowance",
        "less 1.54166667 integral error terms",
        "is   -0.98549959")]
    [InlineData("lower.json", "instance k = 4 binds", "less 0.00072121 tolerance", "less 0.00000000 integral")]
    [InlineData("tree.json", "0.50001000 the cutoff", "less 0.00000000 tolerance", "is   0.50000000")]
    public void TheVerdictNamesTheInstanceThatBindsAndEachCorrection(string name, params string[] lines)
    {
        var output = ToolRun.Certify("check", Fixture.PathOf(name)).AssertSuccess().Output;
        Assert.All(lines, line => Assert.Contains(line, output, StringComparison.Ordinal));
    }

    [Fact]
    public void AfterAStopOnALimitTheDualBoundStandsWithNoGapCorrection() => Assert.Contains(
        "is   0.36059119",
        Fixture.CheckEdited("lower.json", "instances/3/status='stopped'").AssertSuccess().Output,
        StringComparison.Ordinal);

    [Fact]
    public void ADualBoundCountsOnlyUpToTheCutoff()
    {
        var (_, run, _, _, instances) = MilpCertificate.Read(CertificateFile.Read(Fixture.PathOf("tight.json")));
        var instance = instances[0] with { Solver = instances[0].Solver with { Cutoff = new(340_052, 1_000_000) } };
        Assert.Equal("0.340042", ExactText.Format(CheckedInstance.Of(Cover.Of(run.Family, ""), instance).Bound));
    }

    [Fact]
    public void AnIncumbentMayBeOffByTenTimesTheStatedTolerance()
    {
        const string Objective = "instances/4/incumbent/objective";
        Fixture.CheckEdited("upper.json", $"{Objective}='0.656251'", "instances/4/dualBound='0.656251'").AssertSuccess();
        Fixture.CheckEdited(
            "upper.json", $"{Objective}='0.65626'", "instances/4/solver/tolerance='1e-6'").AssertSuccess();
        Fixture.CheckEdited("upper.json", $"{Objective}='0.6562511'").AssertRefusal(1, "but R and w give 0.656250000");
    }

    [Fact]
    public void ShardsMergeInAnyOrderAndAmongOtherRuns()
    {
        string[] names = ["shards/part-2.json", "upper.json", "shards/part-1.json", "shards/part-2.json"];
        var findings =
            ToolRun.Certify(["check", "--json", .. names.Select(Fixture.PathOf)]).AssertSuccess().Json["findings"]!;
        Assert.Equal(["0.204441", "-0.9855"], findings.AsArray().Select(finding => (string?)finding!["bound"]));
    }
}
