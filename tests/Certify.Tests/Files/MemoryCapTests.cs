using System.Diagnostics;
using Erm.Certificates;
using Erm.Certify.Commands;
using static Erm.Tests.LimitTests;

namespace Erm.Tests;

public class MemoryCapTests
{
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
