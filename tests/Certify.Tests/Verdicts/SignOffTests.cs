using Erm.Certificates;
using Erm.Certify.Verdicts;
using Erm.CommandLine;
using Rationals;

namespace Erm.Tests;

public class SignOffTests
{
    private static readonly Demand Nothing = new(Subject.Alpha);

    private static readonly string Tree = FixtureTests.PathOf("accepted", "v1-tree.json");
    private static readonly string Witness = FixtureTests.PathOf("accepted", "v1-witness.json");

    [Fact]
    public void TheSignOffGivesTheStatementItsBasisAndOneVerdict()
    {
        var run = ToolRun.Certify("check", Tree, Witness, "--lower", "0.28", "--upper", "763/1250").AssertSuccess();
        var lines = run.Output.TrimEnd().Split(Environment.NewLine);
        Assert.Contains("Statement: 0.28 ≤ α ≤ 0.6104,", lines);
        Assert.Contains("  - the rounding of the integer form (Lemma 11)", lines);
        Assert.DoesNotContain("Lemma 6", run.Output, StringComparison.Ordinal);
        Assert.Equal([lines[^1]], lines.Where(line => line.Contains("VERDICT", StringComparison.Ordinal)));
        Assert.Equal(("VERDICT: proved 0.28 ≤ α ≤ 0.6104", ""), (lines[^1], run.Error));
    }

    [Fact]
    public void JsonGivesTheBestBoundsAsExactStringsOrNull()
    {
        Assert.Equal(("proved", "0.3", "0.6104"),
            Fields(ToolRun.Certify("check", FixtureTests.PathOf("accepted", ""), "--json")));
        Assert.Equal(("proved", "0.28", null), Fields(ToolRun.Certify("check", "--json", Tree)));
        Assert.Equal(("proved", null, "0.6104"), Fields(ToolRun.Certify("check", Witness, "--json")));
        Assert.Equal(("rejected", null, null), Fields(ToolRun.Certify("check", Tree, "--lower", "0.5", "--json")));
        Assert.Equal(("rejected", null, null), Fields(ToolRun.Certify("check", Tree + ".missing", "--json")));
    }

    [Theory]
    [InlineData("--lower", "0.28000000000000000001", "the best lower bound is only 0.28")]
    [InlineData("--upper", "0.61039", "the best upper bound is only 0.6104")]
    public void ADemandThatIsNotMetIsRejected(string flag, string demand, string reason) =>
        ToolRun.Certify("check", Tree, Witness, flag, demand, "--trust-solver").AssertRefusal(1, reason);

    [Fact]
    public void ABoundOnOneSideMeetsNoDemandOnTheOther()
    {
        ToolRun.Certify("check", Witness, "--lower", "0.1").AssertRefusal(1, "no certificate gives any lower bound");
        ToolRun.Certify("check", Tree, "--upper", "0.9").AssertRefusal(1, "no certificate gives any upper bound");
    }

    [Theory]
    [InlineData("a-first.json")]
    [InlineData("z/last.JSON")]
    [InlineData(".hidden.json")]
    public void OneBadCertificateFailsTheWholeFolder(string name)
    {
        using var folder = new TemporaryFolder();
        folder.Write("good.json", File.ReadAllText(Tree));
        folder.Write("notes.txt", "not a certificate");
        ToolRun.Certify("check", folder.Root).AssertSuccess();
        folder.Write(name, File.ReadAllText(FixtureTests.PathOf("rejected", "empty-proof.json")));
        ToolRun.Certify("check", folder.Root).AssertRefusal(1, name, "incomplete");
    }

    [Fact]
    public void NothingToCheckIsNoSuccess()
    {
        using var folder = new TemporaryFolder();
        ToolRun.Certify("check", folder.Root).AssertRefusal(2, "holds no .json certificate");
        ToolRun.Certify("check", Tree, folder.PathOf("absent.json")).AssertRefusal(2, "absent.json: no such file");
        Assert.Throws<RefusalException>(() => SignOff.Of([], Nothing));
    }

    [Fact]
    public void ALinkToAFolderIsNeitherFollowedNorPassedOver()
    {
        using var folder = new TemporaryFolder();
        folder.Write("a/good.json", File.ReadAllText(Tree));
        var link = Directory.CreateSymbolicLink(folder.PathOf("link"), folder.PathOf("a")).FullName;
        ToolRun.Certify("check", folder.Root).AssertRefusal(2, link, "links to folders are not followed");
        ToolRun.Certify("check", link).AssertSuccess();
    }

    [Fact]
    public void AFileNameCannotForgeALine()
    {
        using var folder = new TemporaryFolder();
        var run = ToolRun.Certify("check", folder.Write("a\nVERDICT: proved α ≥ 1\u202e.json", File.ReadAllText(Tree)));
        Assert.Single(run.Output.Split('\n'), line => line.StartsWith("VERDICT", StringComparison.Ordinal));
        Assert.DoesNotContain('\u202e', run.Output);
    }

    [Theory]
    [InlineData("")]
    [InlineData("prove")]
    [InlineData("check")]
    [InlineData("check TREE --lower")]
    [InlineData("check TREE --lower NaN")]
    [InlineData("check TREE --lower 0.9 --lower 0.1")]
    [InlineData("check TREE --lowr 0.9")]
    [InlineData("check TREE --arithmetic double")]
    [InlineData("check TREE --threads 0")]
    [InlineData("check TREE /h")]
    [InlineData("check TREE /?")]
    [InlineData("check TREE -- --help")]
    [InlineData("check TREE -high.json")]
    [InlineData("check TREE -h")]
    [InlineData("check TREE --help --json")]
    [InlineData("check TREE --help=true")]
    [InlineData("check TREE --version")]
    [InlineData("--help check TREE")]
    [InlineData("--version check TREE")]
    [InlineData("check TREE --lower --json")]
    [InlineData("check --lower= 0.1 TREE")]
    public void BadUsageIsExitTwo(string line) => ToolRun
        .Certify([.. line.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(word => word == "TREE" ? Tree : word)])
        .AssertRefusal(2, "error: ");

    [Fact]
    public void HelpHasExamplesAndTheVersionPrints()
    {
        Assert.Contains(
            "  erm-certify eval ", ToolRun.Certify("--help").AssertSuccess().Output, StringComparison.Ordinal);
        Assert.Contains("Examples:", ToolRun.Certify("check", "--help").AssertSuccess().Output, StringComparison.Ordinal);
        ToolRun.Certify("--version").AssertSuccess();
    }

    [Fact]
    public void AnAttestedBoundIsNeverCalledProved()
    {
        Finding[] findings =
        [
            Found(Side.Lower, 50, Basis.Proved),
            Found(Side.Lower, 59, Basis.Attested),
            Found(Side.Upper, 62, Basis.Proved),
        ];
        var demand = Nothing with { Lower = new Rational(59, 100) };
        Assert.Equal("VERDICT: attested 0.59 ≤ α ≤ 0.62", SignOffText.Lines(SignOff.Of(findings, Nothing)).Last());
        Assert.Equal(Basis.Attested, SignOff.Of(findings, demand with { TrustSolver = true }).Basis);
        Assert.Equal(Basis.Proved, SignOff.Of([.. findings, Found(Side.Lower, 59, Basis.Proved)], Nothing).Basis);
        var refusal = Assert.Throws<RefusalException>(() => SignOff.Of(findings, demand));
        Assert.Contains("only a solver-attested bound reaches it", refusal.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("--lower 0.28", "proved", "0.28")]
    [InlineData("--upper 0.7", "proved", "0.28")]
    [InlineData("--lower 0.28 --trust-solver", "attested", "0.5")]
    [InlineData("--threads 1", "attested", "0.5")]
    public void ADemandThatTrustsNoSolverIsAnsweredFromProvedFindingsAlone(string flags, string verdict, string lower)
    {
        string[] args = ["check", Tree, Witness, Milp.Fixture.PathOf("tree.json"), .. flags.Split(' ')];
        Assert.Equal((verdict, lower, "0.6104"), Fields(ToolRun.Certify([.. args, "--json"]).AssertSuccess()));
        Assert.EndsWith(
            $"VERDICT: {verdict} {lower} ≤ α ≤ 0.6104", ToolRun.Certify(args).Output.TrimEnd(), StringComparison.Ordinal);
    }

    [Fact]
    public void BoundsThatCrossAreRejected()
    {
        Finding[] findings = [Found(Side.Lower, 63, Basis.Attested), Found(Side.Upper, 62, Basis.Proved)];
        Assert.Contains("contradicts",
            Assert.Throws<RefusalException>(() => SignOff.Of(findings, Nothing)).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void BoundsThatMeetAreAccepted() => Assert.Equal(
        Basis.Proved,
        SignOff.Of([Found(Side.Lower, 62, Basis.Proved), Found(Side.Upper, 62, Basis.Proved)], Nothing).Basis);

    [Fact]
    public void AnArgumentThatStartsWithAnAtSignIsAPath()
    {
        using var folder = new TemporaryFolder();
        ToolRun.Certify("check", Tree, "@" + folder.Write("more", "--help")).AssertRefusal(2, "more: no such file");
    }

    [Fact]
    public void AnUnforeseenFaultIsUnfinished() =>
        Assert.Equal(ExitCode.Unfinished, Tool.AsRefusal(new AggregateException(new OverflowException())).Code);

    private static Finding Found(Side side, int percent, Basis basis) =>
        new(Subject.Alpha, side, new Rational(percent, 100), basis, [new CheckedFile("file", "hash")], [], []);

    private static (string?, string?, string?) Fields(ToolRun run)
    {
        Assert.All<string>(["verdict", "lower", "upper"], key => Assert.True(run.Json.AsObject().ContainsKey(key)));
        return ((string?)run.Json["verdict"], (string?)run.Json["lower"], (string?)run.Json["upper"]);
    }
}
