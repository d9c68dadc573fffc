using Erm.Certificates;
using Erm.Certify.Rules;
using Erm.Certify.Verdicts;
using Erm.Output;
using Erm.Tests.Rules.Witnesses;
using FsCheck.Fluent;
using Rationals;

namespace Erm.Tests.Rules;

/// <summary>A bound for one rule never meets a demand about another, or pairs with another's bound.</summary>
public class MixedRuleTests
{
    private static readonly string Three = RuleWitnessTests.PathOf("v1-erm-3");
    private static readonly string Discounted = RuleWitnessTests.PathOf("v1-discount");
    private static readonly string OldWitness = FixtureTests.PathOf("accepted", "v1-witness.json");
    private static readonly string OldTree = FixtureTests.PathOf("accepted", "v1-tree.json");

    [Theory]
    [InlineData("", "ERM on two samples")]
    [InlineData("--samples 2", "ERM on two samples")]
    [InlineData("--samples 4", "ERM on 4 samples")]
    [InlineData("--samples 3 --discount .999999", "the rule with weights 1, 2, 3 and discount 0.999999")]
    [InlineData("--weights 1,2,3,0", "the rule with weights 1, 2, 3, 0 and discount 1")]
    [InlineData("--weights 1,1.8", "the rule with weights 1, 1.8 and discount 1")]
    [InlineData("--discount .94", "the rule with weights 1, 2 and discount 0.94")]
    public void AWitnessMeetsNoDemandAboutAnotherRule(string rule, string named)
    {
        var flags = $"--upper 0.7 --trust-solver {rule}";
        Check(flags, Three, Discounted)
            .AssertRefusal(1, $"not established for {named}: no certificate gives any upper bound");
        Assert.Equal("rejected", (string?)Check($"{flags} --json", Three, Discounted).Json["verdict"]);
    }

    [Theory]
    [InlineData("--samples 3 --upper 0.7")]
    [InlineData("--samples 3 --lower 0.1")]
    [InlineData("--discount .9 --lower 0.1")]
    public void AReleasedKindMeetsNoDemandAboutAnotherRule(string flags) =>
        Check(flags, OldWitness, OldTree).AssertRefusal(1, "no certificate gives any");

    [Fact]
    public void AStrongerBoundOfAnotherRuleDoesNotHelp() => Check("--samples 3 --upper 0.62", OldWitness, Three)
        .AssertRefusal(1, "not established for ERM on 3 samples: the best upper bound is only 0.6579");

    [Fact]
    public void AnotherRulesBadCertificateFailsTheRun() =>
        Check("--upper 0.7", OldWitness, RuleWitnessTests.PathOf("claim-for-two-samples"))
            .AssertRefusal(1, "above the claim");

    [Theory]
    [InlineData("", "α ≥ 0.28")]
    [InlineData("--weights 2,4,6 --upper .66", "α(ERM on 3 samples) ≤ 0.6579")]
    public void EachRuleHasItsOwnVerdictAndTheOneAskedForIsLast(string flags, string last)
    {
        var lines = Check(flags, Three, OldTree, Discounted).AssertSuccess().Output.TrimEnd().Split('\n');
        Assert.Equal($"VERDICT: proved {last}", lines[^1]);
        Assert.Equal(
            [
                "VERDICT: proved α ≥ 0.28",
                "VERDICT: proved α(ERM on 3 samples) ≤ 0.6579",
                "VERDICT: proved α(the rule with weights 1, 1.8 and discount 0.94) ≤ 0.6871",
            ],
            lines.Where(line => line.StartsWith("VERDICT", StringComparison.Ordinal)).Order(StringComparer.Ordinal));
    }

    [Theory]
    [InlineData("", "2", "0.28", null, 1)]
    [InlineData("--samples 3", "3", null, "0.6579", 1)]
    [InlineData("--samples 4", "4", null, null, 0)]
    public void TheTopOfTheJsonIsAboutOneRule(string flags, string rule, string? lower, string? upper, int findings)
    {
        var run = Check($"{flags} --json", Three, OldTree).AssertSuccess();
        var json = run.Json;
        Assert.Equal(Written.Rule(rule).Json(), json["rule"]!.ToJsonString());
        Assert.Equal((lower, upper), ((string?)json["lower"], (string?)json["upper"]));
        Assert.Equal(findings, json["findings"]!.AsArray().Count);
        Assert.Equal(
            [(2, "0.28", null), (3, null, "0.6579")],
            json["rules"]!.AsArray()
                .Select(own => ((int)own!["rule"]!["samples"]!, (string?)own["lower"], (string?)own["upper"]))
                .Order());
        Assert.Equal(findings == 0, run.Error.Contains("no certificate is about ERM on 4", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("")]
    [InlineData("--json")]
    public void NamingTheDefaultRuleChangesNothing(string form)
    {
        var plain = Check(form, OldWitness, OldTree).AssertSuccess();
        Assert.Equal(plain, Check($"{form} --weights 2,4 --discount 1", OldWitness, OldTree));
        Assert.DoesNotContain("\"rule", plain.Output, StringComparison.Ordinal);
    }

    [Fact]
    public void TheDefaultRulePairsAcrossKinds() => Assert.EndsWith(
        "VERDICT: proved 0.28 ≤ α ≤ 0.6104\n",
        Check("", OldTree, RuleWitnessTests.PathOf("v1-erm-2")).AssertSuccess().Output,
        StringComparison.Ordinal);

    [Fact]
    public void ASignOffDependsOnlyOnItsOwnRulesFindings() => Seeded.ForAll(
        (from rule in AnyRule.UpTo(2)
         from side in Gen.Elements(Side.Lower, Side.Upper)
         from slack in Gen.Choose(0, 9)
         select (Rule: rule, Side: side, Slack: slack)).ListOf(8).ToArbitrary(),
        drawn =>
        {
            // Each rule has its own α, so one's lower bound is often above another's upper bound.
            var findings = drawn.Select(one => new Finding(
                new Guarantee(one.Rule, DistributionClass.Regular),
                one.Side,
                Exact.Sum([.. one.Rule.Weights, one.Rule.Lottery[0].Factor])
                    + new Rational(one.Side == Side.Lower ? -one.Slack : one.Slack, 100),
                Basis.Proved,
                [new CheckedFile("file", "")],
                [],
                [])).ToList();
            var signOffs = SignOff.OfEach(findings, new Demand(Subject.Alpha));
            Assert.Equal(drawn.Select(one => one.Rule).Distinct().Count(), signOffs.Count);
            Assert.All(signOffs, signOff =>
            {
                var own = findings.Where(finding => Equals(finding.Subject, signOff.Findings[0].Subject)).ToList();
                Assert.Equal(own, signOff.Findings);
                Assert.Equal(own.Where(one => one.Side == Side.Lower).MaxBy(one => one.Bound), signOff.Lower);
                Assert.Equal(own.Where(one => one.Side == Side.Upper).MinBy(one => one.Bound), signOff.Upper);
            });
        },
        tests: 30);

    [Fact]
    public void AContradictionWithinARuleThatWasNotAskedForIsRefused()
    {
        Finding Of(Side side, int bound) =>
            new(Written.Regular("3"), side, bound, Basis.Proved, [new CheckedFile($"{side}", "")], [], []);
        var refusal = Assert.Throws<RefusalException>(
            () => SignOff.OfEach([Of(Side.Lower, 1), Of(Side.Upper, 0)], new Demand(Subject.Alpha)));
        Assert.Contains("contradicts", refusal.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void EvalSaysWhenAWitnessStatesAnotherRule()
    {
        var plain = ToolRun.Certify("eval", Three).AssertSuccess();
        Assert.StartsWith("0.610389007541", plain.Output, StringComparison.Ordinal);
        Assert.Contains(
            "a witness for ERM on 3 samples, but this is the share of ERM on 2 samples on its curve; --samples 3 gives",
            plain.Error,
            StringComparison.Ordinal);
        Assert.Contains("a witness for ERM on 2", ToolRun.Certify("eval", OldWitness, "--samples", "3").Error);
        Assert.DoesNotContain("notice", ToolRun.Certify("eval", Three, "--samples", "3").AssertSuccess().Error);
    }

    private static ToolRun Check(string flags, params string[] files) =>
        ToolRun.Certify(["check", .. files, .. flags.Split(' ', StringSplitOptions.RemoveEmptyEntries)]);
}
