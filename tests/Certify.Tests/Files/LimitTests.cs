using Erm.Certificates;

namespace Erm.Tests;

public class LimitTests
{
    [Fact]
    public void ATreeMayBeAsDeepAsTheLimitAndNoDeeper()
    {
        static string Chain(int depth) => Tree("0", $"[{Repeat("[1,1],0,", depth)}0]");
        Check(Chain(Limits.TreeDepth)).AssertSuccess();
        Check(Chain(Limits.TreeDepth + 1)).AssertRefusal(3, "past the limit of depth 500");
    }

    [Fact]
    public void ANumberMayHaveAsManyDigitsAsTheLimitAndNoMore()
    {
        Check(Tree(Repeat("0", Limits.NumberDigits), "[0]")).AssertSuccess();
        Check(Tree(Repeat("0", Limits.NumberDigits + 1), "[0]"))
            .AssertRefusal(3, "(claim)", "past the limit of 1000 digits");
    }

    [Fact]
    public void AnExponentAndAPrecisionMayBeAtTheirLimits() => Check(Tree("-1e-1000", "[14]")).AssertSuccess();

    [Fact]
    public void LongStringsListsAndObjectsAreRefused()
    {
        Check(Tree(Repeat("x", Limits.JsonStringBytes + 1), "[0]")).AssertRefusal(3, "past the limit of 65536 bytes");
        Check(Tree("0", $"[{{\"anchors\":[{Repeat("1,", Limits.Anchors)}1]}}]"))
            .AssertRefusal(3, "limit of 100000 anchors");
        Check($"{{{string.Join(',', Enumerable.Range(0, Limits.JsonKeys + 1).Select(key => $"\"{key}\":0"))}}}")
            .AssertRefusal(3, "past the limit of 1000 keys");
        Check(Header("witness-curve", "1") + $"\"curve\":[{Repeat("0,", Limits.CurvePoints)}0]}}")
            .AssertRefusal(3, "past the limit of 100000 curve points");
    }

    [Fact]
    public void StringsListsObjectsAndNestingMayBeAtTheirLimits()
    {
        Check(Tree(Repeat("x", Limits.JsonStringBytes), "[0]")).AssertRefusal(2, "is not a decimal");
        Check($"{{{string.Join(',', Enumerable.Range(0, Limits.JsonKeys).Select(key => $"\"{key}\":0"))}}}")
            .AssertRefusal(2, "missing key");
        Check(Repeat("[", Limits.JsonNesting) + Repeat("]", Limits.JsonNesting)).AssertRefusal(2, "expected an object");
        Check(Repeat("[", Limits.JsonNesting + 1)).AssertRefusal(3, "nesting is past the limit");
        var three = JsonSource.Parse("list", "[1,2,3]"u8.ToArray());
        Assert.Equal(3, three.ItemsUpTo(3, "items").Count);
        Assert.Throws<RefusalException>(() => three.ItemsUpTo(2, "items"));
    }

    [Fact]
    public void AnOversizedFileIsRefusedUnread()
    {
        using var folder = new TemporaryFolder();
        ToolRun.Certify("check", Sized(folder, Limits.FileBytes + 1)).AssertRefusal(3, "past the limit of 128 MiB");
    }

    private static string Header(string kind, string claim) =>
        $"{{\"format\":\"erm-certificate/1\",\"kind\":\"{kind}\",\"claim\":\"{claim}\",";

    internal static string Tree(string claim, string nodes) => Header("envelope-tree", claim) + $"\"tree\":{nodes}}}";

    internal static string Repeat(string text, int count) => string.Concat(Enumerable.Repeat(text, count));

    internal static string Sized(TemporaryFolder folder, long bytes)
    {
        using var file = File.Create(folder.PathOf("large.json"));
        file.SetLength(bytes);
        return file.Name;
    }

    private static ToolRun Check(string text)
    {
        using var folder = new TemporaryFolder();
        return ToolRun.Certify("check", folder.Write("certificate.json", text));
    }
}
