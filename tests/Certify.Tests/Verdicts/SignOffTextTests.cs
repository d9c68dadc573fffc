using System.Text.Json.Nodes;
using Erm.Certificates;
using Erm.Certify.Commands;
using Erm.Certify.Verdicts;
using Rationals;

namespace Erm.Tests;

/// <summary>A finding printed on the wrong side, or with the wrong basis, would be a false claim too.</summary>
public class SignOffTextTests
{
    private static SignOff Both => SignOff.Of(
        [
            new(Subject.Alpha, Side.Lower, new Rational(1, 2), Basis.Attested,
                [new("a.json", "aa")], ["one"], ["a solver"]),
            new(Subject.Alpha, Side.Upper, new Rational(2, 3), Basis.Proved,
                [new("b.json", "bb")], ["two"], ["an integral"]),
        ],
        new Demand(Subject.Alpha));

    [Fact]
    public void EachFindingIsPrintedWithItsFileSideAndBasis() => Assert.Equal(
        [
            "File a.json", "  SHA-256 aa", "  α ≥ 0.5, attested:", "    one", "",
            "File b.json", "  SHA-256 bb", "  α ≤ 2/3, proved:", "    two", "",
        ],
        SignOffText.Lines(Both).Take(10));

    [Fact]
    public void EachFindingIsInTheJsonWithItsFileSideAndBasis() => Assert.Equal(
        JsonNode.Parse("""
            [
              {"side": "lower", "bound": "0.5", "basis": "attested",
               "files": [{"path": "a.json", "sha256": "aa"}], "details": ["one"]},
              {"side": "upper", "bound": "2/3", "basis": "proved",
               "files": [{"path": "b.json", "sha256": "bb"}], "details": ["two"]}
            ]
            """)!.ToJsonString(),
        JsonNode.Parse(SignOffJson.Of([Both], Subject.Alpha))!["findings"]!.ToJsonString());

    [Fact]
    public void ARejectionInJsonGivesItsReason()
    {
        var run = ToolRun.Certify("check", FixtureTests.PathOf("rejected", "empty-proof.json"), "--json");
        Assert.Contains("the tree is incomplete", (string?)run.Json["reason"], StringComparison.Ordinal);
    }
}
