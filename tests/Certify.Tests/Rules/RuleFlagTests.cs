using Erm.Certificates;
using Erm.Output;
using FsCheck.Fluent;

namespace Erm.Tests.Rules;

public sealed class RuleFlagTests : IDisposable
{
    private readonly TemporaryFolder folder = new();

    [Theory]
    [InlineData("2,4;1", "2")]
    [InlineData("5,9;47/50", "1,1.8;.94")]
    [InlineData("0,2/3,1;1", "0,2,3;1")]
    public void WeightsThatDifferByAFactorAreOneRule(string first, string second) =>
        Assert.Single(new HashSet<Rule> { Written.Rule(first), Written.Rule(second) });

    [Fact]
    public void RulesAreEqualAndNamedAlikeOnlyIfEveryPartAgrees() => Seeded.ForAll(
        AnyRule.UpTo(3).Two().ToArbitrary(),
        pair =>
        {
            var (first, second) = pair;
            var agree = first.Discount == second.Discount && first.Weights.SequenceEqual(second.Weights);
            Assert.Equal(agree, first == second);
            Assert.Equal(agree, first.ToString() == second.ToString());
        },
        tests: 2000);

    [Theory]
    [InlineData("--discount 1.01", 2, "--discount: the discount is 1.01, but must be above 0 and at most 1")]
    [InlineData("--discount 0", 2, "--discount: the discount is 0")]
    [InlineData("--discount x", 2, "--discount: \"x\" is not a decimal")]
    [InlineData("--weights 2,1", 2, "--weights: weight 2 is 1, but each weight must be 0, or greater than all before")]
    [InlineData("--weights 1,1", 2, "weight 2 is 1, but")]
    [InlineData("--weights 2,0,1", 2, "weight 3 is 1, but")]
    [InlineData("--weights=-1,2", 2, "weight 1 is -1, but each weight must be 0, or positive")]
    [InlineData("--weights 0,0", 2, "no weight is positive")]
    [InlineData("--weights 1,,2", 2, "--weights: \"\" is not a decimal")]
    [InlineData("--samples 3 --weights 1,2", 2, "one weight for each sample, which is 3, but found 2")]
    [InlineData("--samples 0", 2, "--samples: expected an integer from 1")]
    [InlineData("--samples 21", 3, "--samples: past the limit of 20 samples")]
    [InlineData("--samples 2000000000", 3, "--samples: past the limit of 20 samples")]
    [InlineData("--weights 0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,1", 3, "--weights: past the limit of 20 samples")]
    [InlineData("--weights 1,1e18", 3, "--weights: as a fraction in lowest terms, past the limit of 18 digits")]
    [InlineData("--discount 1e-18", 3, "--discount: as a fraction in lowest terms, past the limit of 18 digits")]
    [InlineData("--samples 3 --digits 51", 3, "--digits: past the limit of 50 digits")]
    public void ASenselessRuleIsRefusedWithItsCause(string flags, int exit, string cause) =>
        Eval(flags).AssertRefusal(exit, cause);

    [Theory]
    [InlineData("--samples 3", "0.723670 ≤ revenue of ERM on 3 samples / optimal revenue ≤ 0.723671")]
    [InlineData("--weights 10,18 --discount .94", "0.645014 ≤ revenue of the rule with weights 1, 1.8 and discount")]
    [InlineData("--discount .95", "0.642513 ≤ revenue of the rule with weights 1, 2 and discount 0.95")]
    [InlineData("--weights 1,999999999999999999", "0.333333 ≤ ")]
    [InlineData("--weights 3,6", "0.651099 ≤ ERM revenue / optimal revenue ≤ 0.651100")]
    public void EvalNamesTheRuleThatItEncloses(string flags, string line) =>
        Assert.StartsWith(line, Eval($"{flags} --digits 6").AssertSuccess().Output, StringComparison.Ordinal);

    [Fact]
    public void EvalsJsonStatesAnyRuleButTheDefault()
    {
        Assert.Equal(Rule.ErmOn(3).Json(), Eval("--samples 3 --json").Json["rule"]!.ToJsonString());
        Assert.Equal(Eval("--json").Output, Eval("--weights 1,2 --discount 1 --json").Output);
        Assert.Null(Eval("--json").Json["rule"]);
    }

    public void Dispose() => folder.Dispose();

    private ToolRun Eval(string flags) =>
        ToolRun.Certify(["eval", folder.Write("curve.csv", "0,0\n1,1\n"), .. flags.Split(' ')]);
}
