using System.Text;
using Erm.Certificates;
using Erm.Certify;
using Erm.Certify.Verdicts;
using Erm.Output;
using Erm.Solve.Commands;
using Erm.Solve.Runs;

namespace Erm.Tests;

/// <summary>A certificate at --out is kept, unless the new one shows all that it did.</summary>
public sealed class KeptCertificateTests : IDisposable
{
    private const string Three = ""","rule":{"samples":3,"weights":["1","2","3"],"discount":"1"}""";
    private const string Two = ""","rule":{"samples":2,"weights":["1","2"],"discount":"1"}""";
    private const string Mhr = ",\"class\":\"mhr\"";

    private readonly TemporaryFolder folder = new();

    private string Out => folder.PathOf("out.json");

    [Theory]
    [InlineData("envelope-tree .6", "rule-tree .5 " + Two, "that is the stronger claim")]
    [InlineData("rule-tree .6 " + Two, "envelope-tree .59", "that is the stronger claim")]
    [InlineData("milp-tree .6", "envelope-tree .59", "that is the stronger claim")]
    [InlineData("witness-curve .62", "rule-witness .63 " + Two, "that is the stronger claim")]
    [InlineData("envelope-tree .6", "witness-curve .62", "that is a lower bound")]
    [InlineData("witness-curve .62", "envelope-tree .7", "that is an upper bound")]
    [InlineData("milp-duals .5", "milp-lower .6", "that is proved, and the new one only attested")]
    [InlineData("envelope-tree .5", "rule-tree .6 " + Three, "that is about another rule")]
    [InlineData("envelope-tree .5", "rule-tree .6 " + Two + Mhr, "that is about another class")]
    [InlineData("rule-tree .5 " + Two + Mhr, "envelope-tree .6", "that is about another class")]
    [InlineData("ceiling .8 ,\"samples\":2" + Mhr, "rule-witness .7 " + Two + Mhr, "that is about another rule")]
    [InlineData("ceiling .8 ,\"samples\":2" + Mhr, "ceiling .7 ,\"samples\":1" + Mhr, "that is about another rule")]
    [InlineData("milp-lower .4 ,\"shard\":[1,2]", "envelope-tree .5", "that is a shard")]
    [InlineData("milp-lower .4", "milp-lower .5 ,\"shard\":[1,2]", "the new one is only a shard")]
    [InlineData("of-a-later-release .4", "envelope-tree .5", "this version cannot tell")]
    [InlineData("envelope-tree .4 ,,", "envelope-tree .5", "this version cannot tell")]
    [InlineData("rule-tree .5 " + Two, "envelope-tree .5", null)]
    [InlineData("milp-tree .5 ,\"shard\":[1,1]", "milp-duals .5 ,\"shard\":[1,1]", null)]
    [InlineData("ceiling .8 ,\"samples\":2" + Mhr, "ceiling .79 ,\"samples\":2" + Mhr, null)]
    public void WhatTheNewFileDoesNotShowIsCopiedAside(string old, string fresh, string? why)
    {
        folder.Write("out.json", Header(old));
        using StringWriter early = new(), late = new();
        var planned = Statement.Of(CertificateFile.Parse("new", Encoding.UTF8.GetBytes(Header(fresh))))!;
        CertificateOutput.RequireRoom(Out, planned, new Terminal(TextWriter.Null, early));
        Assert.Equal([Header(old)], Contents());

        CertificateOutput.Replace(Out, Header(fresh), new Terminal(TextWriter.Null, late));
        Assert.Equal(why is null ? [Header(fresh)] : [Header(fresh), Header(old)], Contents());
        Assert.Equal(why is null, early.ToString() == "");
        Assert.All([early, late], said => Assert.Contains(why ?? "", said.ToString(), StringComparison.Ordinal));
    }

    [Fact]
    public void NoCopyReplacesAnEarlierOne()
    {
        string[] texts = [Header("envelope-tree .6"), Header("witness-curve .6"), Header("envelope-tree .5")];
        Array.ForEach(texts, text => CertificateOutput.Replace(Out, text, Terminal.Silent));
        Assert.Equal(texts.Order(), Contents().Order());
    }

    [Theory]
    [InlineData("certificates/paper/lower.json", "lower --general --target 0.1")]
    [InlineData("certificates/paper/lower.json", "upper --target 0.7")]
    [InlineData("certificates/rules/erm-2-lower.json", "lower --target 0.4")]
    public void AMistypedOutLosesNoProof(string certificate, string line)
    {
        var text = File.ReadAllText(Repository.PathOf(certificate));
        Solve(line, folder.Write("out.json", text)).AssertSuccess();
        Assert.Contains(text, Contents());
    }

    [Theory]
    [InlineData("report certificates/paper/upper.json", "a.html", "a.html")]
    [InlineData("report certificates/paper/upper.json", "", "index.html")]
    [InlineData("milp upper --n 4 --k 1", "a.mps", "a.mps")]
    [InlineData("milp grid --k 1", "a.csv", "a.csv")]
    public void OtherOutputNeverReplacesACertificateEvenADamagedOne(string line, string given, string held)
    {
        var text = Header("envelope-tree .6")[..^1];
        folder.Write(held, text);
        Solve(line, folder.PathOf(given)).AssertRefusal(2, held, "it holds a certificate");
        Assert.Equal([text], Contents());
    }

    [Theory]
    [InlineData("accepted/v1-witness.json")]
    [InlineData("accepted/v1-tree.json")]
    [InlineData("milp/upper.json")]
    [InlineData("milp/tree.json")]
    [InlineData("duals/accepted/tight.json")]
    [InlineData("rule-trees/v1-erm-3.json")]
    [InlineData("rule-witnesses/v1-discount.json")]
    public void AHeaderStatesWhatTheCheckerFinds(string fixture)
    {
        var file = CertificateFile.Read(Repository.PathOf($"tests/fixtures/{fixture}"));
        var found = Audit.Check(file, CheckSettings.Quiet);
        Assert.Equal(new Statement(found.Subject, found.Side, found.Bound, found.Basis), Statement.Of(file));
    }

    [Fact]
    public void EveryKindThatTheCheckerKnowsHasAStatement() => Assert.All(
        Routes.All.SelectMany(route => route.Kinds),
        kind => Assert.NotNull(Statement.Of(
            CertificateFile.Parse(kind, Encoding.UTF8.GetBytes(Header($"{kind} .5 ,\"samples\":2{Two}{Mhr}"))))));

    public void Dispose() => folder.Dispose();

    // A kind, a claim, and any more members.
    private static string Header(string words) => (words + " ").Split(' ') is [var kind, var claim, var rest, ..]
        ? $$"""{"format":"erm-certificate/1","kind":"{{kind}}","claim":"{{claim}}"{{rest}}}"""
        : throw new ArgumentException(words);

    private static ToolRun Solve(string line, string path) => ToolRun.Of(
        SolveTool.Run,
        [
            .. line.Split(' ').Select(word => word.Contains('/') ? Repository.PathOf(word) : word),
            line.StartsWith("milp upper", StringComparison.Ordinal) ? "--mps" : "--out",
            path,
        ]);

    private List<string> Contents() =>
        [.. Directory.GetFiles(folder.Root).Order(StringComparer.Ordinal).Select(File.ReadAllText)];
}
