using System.Diagnostics;
using Erm.Certificates;
using Erm.Certify.Commands;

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
        Check(Tree(Repeat("0", Limits.NumberDigits + 1), "[0]")).AssertRefusal(3, "(claim)", "past the limit of 1000 digits");
    }

    [Fact]
    public void AnExponentAndAPrecisionMayBeAtTheirLimits() => Check(Tree("-1e-1000", "[14]")).AssertSuccess();

    [Fact]
    public void LongStringsListsAndObjectsAreRefused()
    {
        Check(Tree(Repeat("x", Limits.JsonStringBytes + 1), "[0]")).AssertRefusal(3, "past the limit of 65536 bytes");
        Check(Tree("0", $"[{{\"anchors\":[{Repeat("1,", Limits.Anchors)}1]}}]")).AssertRefusal(3, "limit of 100000 anchors");
        Check($"{{{string.Join(',', Enumerable.Range(0, Limits.JsonKeys + 1).Select(key => $"\"{key}\":0"))}}}")
            .AssertRefusal(3, "past the limit of 1000 keys");
        Check(Header("witness-curve", "1") + $"\"curve\":[{Repeat("0,", Limits.CurvePoints)}0]}}")
            .AssertRefusal(3, "past the limit of 100000 curve points");
    }

    [Fact]
    public void AnOversizedFileIsRefusedUnderASmallCapOnMemory()
    {
        using var folder = new TemporaryFolder();
        CheckCapped(Sized(folder, Limits.FileBytes + 1)).AssertRefusal(3, "large.json", "past the limit of 128 MiB");
    }

    [Fact]
    public void RunningOutOfMemoryIsUnfinishedAndNeverSuccess()
    {
        using var folder = new TemporaryFolder();
        CheckCapped(Sized(folder, Limits.FileBytes)).AssertRefusal(3, "out of memory");
    }

    [Fact]
    public void AVeryDeepTreeIsRefusedUnderASmallCapOnMemory()
    {
        using var folder = new TemporaryFolder();
        CheckCapped(folder.Write("deep.json", Tree("0", $"[{Repeat("[1,1],", 1_000_000)}0]")))
            .AssertRefusal(3, "past the limit of depth");
    }

    private static string Header(string kind, string claim) =>
        $"{{\"format\":\"erm-certificate/1\",\"kind\":\"{kind}\",\"claim\":\"{claim}\",";

    private static string Tree(string claim, string nodes) => Header("envelope-tree", claim) + $"\"tree\":{nodes}}}";

    private static string Repeat(string text, int count) => string.Concat(Enumerable.Repeat(text, count));

    private static string Sized(TemporaryFolder folder, long bytes)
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

    /// <summary>Runs the checker as a process whose heap cannot pass 64 MiB.</summary>
    private static ToolRun CheckCapped(string path)
    {
        var start = new ProcessStartInfo("dotnet", [typeof(CertifyTool).Assembly.Location, "check", path])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            Environment = { ["DOTNET_GCHeapHardLimit"] = "4000000" },
        };
        using var process = Process.Start(start)!;
        var (output, error) = (process.StandardOutput.ReadToEnd(), process.StandardError.ReadToEnd());
        process.WaitForExit();
        return new ToolRun(process.ExitCode, output, error);
    }
}
