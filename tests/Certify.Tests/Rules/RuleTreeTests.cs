using Erm.Certificates;
using Erm.Certify.Cases;
using Erm.Certify.Rules;
using Erm.Certify.Trees;
using Erm.Certify.Verdicts;

namespace Erm.Tests.Rules;

public class RuleTreeTests
{
    private const string OnThree = "VERDICT: proved α(ERM on 3 samples) ≥ ";
    private const string OnMhr = "VERDICT: proved α(MHR; the rule with weights 1 and discount 0.763) ≥ 0.3";

    private static readonly Dictionary<string, (int Exit, string Words)> Expected = new()
    {
        ["v1-erm-3"] = (0, OnThree + "0.35"),
        ["v1-anchors"] = (0, OnThree + "0.35"),
        ["v1-empty-case"] = (0, OnThree + "0.35"),
        ["v1-trivial"] = (0, OnThree + "0"),
        ["v1-erm-2"] = (0, "VERDICT: proved α ≥ 0.35"),
        ["v1-discount"] = (0, "VERDICT: proved α(the rule with weights 1, 1.8 and discount 0.94) ≥ 0.25"),
        ["v1-mhr"] = (0, OnMhr),
        ["v1-mhr-anchors"] = (0, OnMhr),
        ["v1-mhr-lottery"] = (0, "VERDICT: proved α(MHR; the rule with weights 1, 1.3 and multipliers 0.6, 0.83 "
            + "and factors 1 at chance 0.9, 1.5 at chance 0.1) ≥ 0.3"),
        ["mhr-claim-above-the-share"] = (1, "short of the claim 0.648 for the rule with weights 1 and discount 0.763"),
        ["mhr-tree-called-regular"] = (1, "(tree[6]): leaf 3 reaches only 0.21"),
        ["mhr-tree-with-no-class"] = (1, "(tree[6]): leaf 3 reaches only 0.21"),
        ["mhr-peak-past-its-range"] = (1, "the peak split at 786432 is not inside the peak interval [0, 524288]"),
        ["markup-ignored"] = (1, "short of the claim 0.3 for the rule with weights 1 and markup 1.2"),
        ["unknown-class"] = (2, "(class): expected \"regular\" or \"mhr\""),
        ["markup-too-high"] = (3, "(rule): past the limit of 1073741824 on a markup"),
        ["claim-raised"] = (1, "(tree[2]): leaf 0 reaches only 0.40"),
        ["summary-is-not-believed"] = (1, "short of the claim 0.5 for ERM on 3 samples"),
        ["tree-of-another-rule"] = (1, "short of the claim 0.35 for the rule with weights 0, 0, 1 and discount 1"),
        ["discount-ignored"] = (1, "short of the claim 0.35 for the rule with weights 1, 2, 3 and discount 0.2"),
        ["last-leaf-short"] = (1, "(tree[4]): leaf 2 reaches only 0.2"),
        ["precision-too-low"] = (1, "at precision 0, short of the claim"),
        ["root-as-leaf"] = (1, "leaf 0 reaches only 0.00000000"),
        ["missing-child"] = (1, "the tree is incomplete"),
        ["empty-proof"] = (1, "the tree is incomplete"),
        ["node-after-the-end"] = (1, "(tree[7]): this node follows a tree that is already complete"),
        ["anchors-below-a-point"] = (1, "an anchor split cannot stand below a value split"),
        ["no-rule"] = (2, "missing key \"rule\""),
        ["rule-in-old-kind"] = (2, "unknown key \"rule\""),
        ["falling-weights"] = (2, "(rule.weights): weight 3 is 2, but"),
        ["seven-samples"] = (3, "(rule): past the limit of 6 samples for a lower bound"),
        ["weights-far-apart"] = (3, "(rule): past the limit of 1073741824 on the ratio of two positive weights"),
        ["leaf-precision"] = (3, "leaf precision 15 is past the limit of 14"),
    };

    public static TheoryData<string> Fixtures => RuleFixtures.Names("rule-trees", Expected.Keys);

    [Theory]
    [MemberData(nameof(Fixtures))]
    public void AFixtureGetsItsVerdictForItsReason(string name) =>
        RuleFixtures.AssertVerdict(PathOf(name), Expected[name]);

    [Theory]
    [InlineData("v1-anchors", true)]
    [InlineData("v1-erm-3", false)]
    public void TheSignOffNamesThePeakShiftOnlyIfTheTreeHasAnchors(string name, bool isShifted) => Assert.Equal(
        isShifted, ToolRun.Certify("check", PathOf(name)).AssertSuccess().Output.Contains("Lemma 34"));

    [Theory]
    [InlineData("Lemmas 36, 42 and 43")]
    [InlineData("Lemma 44")]
    public void TheSignOffOnMhrNamesItsOwnLemmas(string lemmas) =>
        Assert.Contains(lemmas, ToolRun.Certify("check", PathOf("v1-mhr-anchors")).AssertSuccess().Output);

    [Theory]
    [InlineData("Lemmas 1, 23 and 24")]
    [InlineData("Lemmas 5 and 7")]
    [InlineData("(Lemma 6)")]
    [InlineData("Lemma 11")]
    public void TheSignOffNamesTheLemmasFromOtherPages(string lemmas) =>
        Assert.Contains(lemmas, ToolRun.Certify("check", PathOf("v1-anchors")).AssertSuccess().Output);

    [Fact]
    public void ALeafPaysItsOwnRulesSurchargeAndNoOther()
    {
        // One sample earns 1/2 on a triangle, and the surcharge at the ceiling 5/4 is 1.49/128, or .01164.
        var anchor = new Case(new(Grid.One / 2, Grid.One / 2), Case.HighestCeiling, [], []);
        var (test, leaf) = (new RuleTreeCheck(Written.Regular("1")), new Leaf(0, 0, 0, anchor, 8));
        Assert.True(new TreeCheck(test, Written.Number("0.488")).Holds(leaf, Arithmetic.Fast));
        Assert.False(new TreeCheck(test, Written.Number("0.4884")).Holds(leaf, Arithmetic.Fast));
    }

    private static string PathOf(string name) => Repository.PathOf($"tests/fixtures/rule-trees/{name}.json");
}
