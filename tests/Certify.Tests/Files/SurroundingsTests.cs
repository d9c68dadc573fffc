using System.Diagnostics;
using Erm.Certificates;
using Erm.Certify.Commands;
using static Erm.Tests.LimitTests;

namespace Erm.Tests;

/// <summary>The checker as a process: in little memory, a legacy locale, or with nowhere to write.</summary>
public class SurroundingsTests
{
    private static readonly string Good = FixtureTests.PathOf("accepted", "v1-tree.json");
    private static readonly string Bad = FixtureTests.PathOf("rejected", "empty-proof.json");

    [Fact]
    public void ALegacyLocaleKeepsTheDirectionOfABound()
    {
        var run = InShell("LC_ALL=de_DE.ISO-8859-1 exec \"$@\"", Good).AssertSuccess();
        Assert.EndsWith("VERDICT: proved alpha >= 0.28\n", run.Output, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("2>/dev/full")]
    [InlineData("2>&-")]
    public void AnErrorThatCannotBePrintedKeepsItsExitCode(string redirection) =>
        Assert.Equal(new ToolRun(1, "VERDICT: rejected\n", ""), InShell($"exec \"$@\" {redirection}", Bad));

    [Fact]
    public void ARuntimeThatCannotStartIsUnfinished()
    {
        using var folder = new TemporaryFolder();
        var launcher = folder.Write(
            "bin/erm-certify",
            File.ReadAllText(Repository.PathOf("scripts/launcher.sh")).Replace("@TOOL@", "built/erm-certify.dll"));
        Directory.CreateDirectory(folder.PathOf("artifacts/bin"));
        Directory.CreateSymbolicLink(folder.PathOf("artifacts/bin/built"), AppContext.BaseDirectory);
        InShell($"ulimit -c 0; ulimit -v 400000; sh '{launcher}' check \"$4\"", Good).AssertRefusal(3, "lack of memory");
        InShell($"ulimit -v 400000000; sh '{launcher}' check /dev/stdin <\"$4\"", Bad).AssertRefusal(1, "incomplete");
    }

    [Fact]
    public void ASignOffThatCannotBePrintedIsNoSuccess() =>
        InShell("exec \"$@\" >/dev/full", Good).AssertRefusal(3, "the output cannot be written");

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

    /// <summary>Runs the checker as a process whose heap cannot pass 64 MiB.</summary>
    private static ToolRun CheckCapped(string path) => InShell("DOTNET_GCHeapHardLimit=4000000 exec \"$@\"", path);

    private static ToolRun InShell(string script, string path)
    {
        string[] command = ["dotnet", typeof(CertifyTool).Assembly.Location, "check", path];
        var start = new ProcessStartInfo("sh", ["-c", script, "sh", .. command])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        using var process = Process.Start(start)!;
        var (output, error) = (process.StandardOutput.ReadToEnd(), process.StandardError.ReadToEnd());
        process.WaitForExit();
        return new ToolRun(process.ExitCode, output, error);
    }
}
