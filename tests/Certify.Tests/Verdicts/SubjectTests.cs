using System.Text.Json.Nodes;
using Erm.Certificates;
using Erm.Certify.Commands;
using Erm.Certify.Verdicts;
using Rationals;

namespace Erm.Tests;

/// <summary>Classes, numbers of samples, rules and ceilings are kept apart.</summary>
public class SubjectTests
{
    private static readonly string Tree = FixtureTests.PathOf("accepted", "v1-tree.json");
    private static readonly string Witness = FixtureTests.PathOf("accepted", "v1-witness.json");
    private static readonly string Three = Repository.PathOf("tests/fixtures/rule-witnesses/v1-erm-3.json");

    // "mhr 2" is ERM, "mhr 1,2;.9" another rule, and "mhr *2" the best rule.
    private static readonly string[] Subjects =
    [
        .. from word in new[] { "regular", "mhr" }
           from rule in new[] { "1", "2", "1,2;.9", "*1", "*2" }
           select $"{word} {rule}",
    ];

    [Fact]
    public void ABoundMeetsADemandOnItsOwnSubjectAndAGuaranteeOneOnTheBestRuleOfItsKind()
    {
        var met =
            from found in Subjects
            from asked in Subjects
            from side in Enum.GetValues<Side>()
            from basis in Enum.GetValues<Basis>()
            let demand = side == Side.Lower ? new Demand(Of(asked), Lower: 0) : new Demand(Of(asked), Upper: 1)
            where Passes([Found(found, side, 50, basis)], demand with { TrustSolver = true }) != (found == asked)
            select $"{basis} {side} of {found} for {asked}";
        Assert.Equal(
            [
                "Proved Lower of regular 1 for regular *1",
                "Proved Lower of regular 2 for regular *2",
                "Proved Lower of regular 1,2;.9 for regular *2",
                "Proved Lower of mhr 1 for mhr *1",
                "Proved Lower of mhr 2 for mhr *2",
                "Proved Lower of mhr 1,2;.9 for mhr *2",
            ],
            met);
    }

    [Theory]
    [InlineData("mhr 2", "mhr *2", true)]
    [InlineData("regular 1,2;.9", "regular *2", true)]
    [InlineData("mhr 1", "mhr *2", true)]
    [InlineData("regular 2", "mhr *2", true)]
    [InlineData("regular 2", "mhr 2", true)]
    [InlineData("mhr 2", "mhr 2", true)]
    [InlineData("mhr 2", "regular *2", false)]
    [InlineData("mhr 2", "regular 2", false)]
    [InlineData("mhr 2", "mhr *1", false)]
    [InlineData("mhr 1,2;.9", "mhr 2", false)]
    public void BoundsThatCannotBothHoldRejectTheRunWhateverIsAsked(string lower, string upper, bool contradict) =>
        Assert.All(Subjects, asked =>
        {
            var demand = new Demand(Of(asked));
            Assert.Equal(contradict, !Passes([Found(lower, Side.Lower, 61), Found(upper, Side.Upper, 60)], demand));
            Assert.True(Passes([Found(lower, Side.Lower, 60), Found(upper, Side.Upper, 60)], demand));
        });

    [Fact]
    public void TheBestRuleIsBoundedByTheBestGuaranteeAndTheLowestCeiling()
    {
        Finding[] findings =
        [
            Found("mhr 2", Side.Lower, 65), Found("mhr 2", Side.Upper, 66), Found("mhr 1,2;.9", Side.Lower, 70),
            Found("mhr *2", Side.Upper, 80), Found("mhr *2", Side.Upper, 78), Found("regular *2", Side.Upper, 65),
        ];
        var signOffs = SignOff.OfEach(findings, new Demand(Of("mhr *2")));
        var lines = CheckText.Lines(signOffs).ToList();
        Assert.Equal(
            [
                "Class    Samples  Lower  Upper  Basis   Rule",
                "regular  2        -      0.65   proved  the best",
                "MHR      2        0.65   0.66   proved  ERM",
                "MHR      2        0.7    -      proved  --weights 1,2 --discount 0.9",
                "MHR      2        0.7    0.78   proved  the best",
                "",
            ],
            lines.Take(6));
        Assert.Equal("VERDICT: proved 0.7 ≤ α*(MHR; 2 samples) ≤ 0.78", lines[^1]);
        Assert.Single(lines, line => line.Contains("reaches the lower bound: Of 2", StringComparison.Ordinal));

        var json = JsonNode.Parse(SignOffJson.Of(signOffs, Of("mhr *2")))!;
        Assert.Equal("mhr 0.7 0.78", Summary(json));
        Assert.Equal((2, null), ((int)json["samples"]!, json["rule"]));
        Assert.Equal(["mhr 0.65 0.66", "mhr 0.7 "], json["rules"]!.AsArray().Select(Summary));
        Assert.Equal(["regular  0.65", "mhr 0.7 0.78"], json["best"]!.AsArray().Select(Summary));
        Assert.Equal(
            ["1", "0.9", null, null], json["findings"]!.AsArray().Select(one => (string?)one!["rule"]?["discount"]));
    }

    [Fact]
    public void EachSubjectHasItsOwnSymbolAndStatesItsClass()
    {
        Assert.Distinct(Subjects.Select(name => Of(name).Symbol));
        Assert.All(Subjects.Select(Of), subject => Assert.EndsWith(
            subject.Class == DistributionClass.Mhr ? "over MHR distributions" : "over regular distributions",
            subject.Meaning,
            StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("", 0, "regular 0.28 0.6104")]
    [InlineData("--class mhr", 0, "mhr  ")]
    [InlineData("--class mhr --lower 0.1", 1, "mhr  ")]
    [InlineData("--class mhr --upper 0.9", 1, "mhr  ")]
    [InlineData("--best --lower 0.28", 0, "regular 0.28 ")]
    [InlineData("--best --lower 0.29", 1, "regular  ")]
    [InlineData("--best --upper 0.9", 1, "regular  ")]
    [InlineData("--best --class mhr --lower 0.1", 1, "mhr  ")]
    [InlineData("--best --samples 3 --lower 0.1", 1, "regular  ")]
    public void TheJsonAnswersForTheSubjectAndStatesItsClass(string flags, int exit, string summary)
    {
        var run = Check($"{flags} --json", Tree, Witness);
        Assert.Equal((exit, summary), (run.Exit, Summary(run.Json)));
    }

    [Theory]
    [InlineData("--samples 4", "ERM on 4 samples")]
    [InlineData("--samples 2", "ERM on two samples")]
    [InlineData("--samples 3 --class mhr", "ERM on 3 samples over MHR distributions")]
    [InlineData("--best --samples 3", "the best rule on 3 samples")]
    [InlineData("--best", "the best rule on 2 samples")]
    public void TheOutputEndsBySayingThatNothingWasShownForWhatWasAsked(string flags, string name) => Assert.StartsWith(
        $"Nothing was shown for {name}: the certificates are about ERM on 3 samples (--samples 3).",
        Check(flags, Three).AssertSuccess().Output.TrimEnd().Split('\n')[^1],
        StringComparison.Ordinal);

    [Fact]
    public void AnUnmetDemandNamesWhatTheFilesAreAboutAndTheFlagsForIt()
    {
        Check("--upper 0.7", Three).AssertRefusal(1, "the certificates are about ERM on 3 samples (--samples 3)");
        Check("--upper 0.7", Three, Tree).AssertRefusal(1, "those that give one are about ERM on 3 samples (--samples");
        Check("--best --upper 0.7", Tree, Witness).AssertRefusal(1, "from above only by a ceiling");
        Assert.DoesNotContain("are about", Check("--upper 0.7", Tree).Error, StringComparison.Ordinal);
        Assert.Contains(
            "the best rule on 1 sample over MHR distributions (--best --samples 1 --class mhr)",
            CheckText.Advice(new Demand(Of("mhr 1"), Upper: 1), [Found("mhr *1", Side.Upper, 65)]),
            StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("accepted/v1-witness.json", true, "Lemma 1 of")]
    [InlineData("accepted/v1-tree.json", true, "Lemma 1 of")]
    [InlineData("milp/tight.json", true, "Lemma 1 of")]
    [InlineData("duals/accepted/tight.json", true, "Lemma 1 of")]
    [InlineData("rule-witnesses/v1-erm-3.json", false, "Lemmas 1, 23 and 24")]
    [InlineData("rule-trees/v1-erm-2.json", false, "Lemmas 1, 23 and 24")]
    [InlineData("rule-trees/v1-anchors.json", false, "(Lemma 6)")]
    public void OnlyTheRoutesForErmOnTwoRestOnThePapersReduction(string fixture, bool cites, string lemmas)
    {
        var output = Check("", Repository.PathOf($"tests/fixtures/{fixture}")).AssertSuccess().Output;
        Assert.Equal(cites, output.Contains("the paper's reduction", StringComparison.Ordinal));
        Assert.Contains(lemmas, output, StringComparison.Ordinal);
    }

    private static Subject Of(string name)
    {
        var (word, rule) = (name.Split(' ')[0], name.Split(' ')[1]);
        var @class = Enum.Parse<DistributionClass>(word, ignoreCase: true);
        return rule[0] == '*'
            ? new BestGuarantee((int)Written.Number(rule[1..]), @class)
            : new Guarantee(Written.Rule(rule), @class);
    }

    private static Finding Found(string subject, Side side, int percent, Basis basis = Basis.Proved) =>
        new(Of(subject), side, new Rational(percent, 100), basis, [new CheckedFile("file", "hash")], [], []);

    private static bool Passes(Finding[] findings, Demand demand)
    {
        var passed = Record.Exception(() => SignOff.Of(findings, demand)) is null;
        var refusal = Record.Exception(() => SignOff.OfEach(findings, demand));
        Assert.True(passed ? refusal is null : refusal is RefusalException { Code: ExitCode.NotEstablished });
        return passed;
    }

    private static string Summary(JsonNode? json) => $"{json!["class"]} {json["lower"]} {json["upper"]}";

    private static ToolRun Check(string flags, params string[] files) =>
        ToolRun.Certify(["check", .. files, .. flags.Split(' ', StringSplitOptions.RemoveEmptyEntries)]);
}
