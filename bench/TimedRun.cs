using System.ComponentModel;
using System.Diagnostics;

namespace Erm.Bench;

/// <summary>One run of a built tool as a process of its own, start-up included.</summary>
internal sealed record TimedRun(double Seconds, long PeakBytes, string Output)
{
    private static readonly TimeSpan MemorySampling = TimeSpan.FromMilliseconds(50);

    public static TimedRun Of(string tool, params string[] args)
    {
        var clock = Stopwatch.StartNew();
        using var process = Process.Start(new ProcessStartInfo($"bin/{tool}", args) { RedirectStandardOutput = true })!;
        var output = process.StandardOutput.ReadToEndAsync();
        var peak = 0L;
        while (!process.WaitForExit(MemorySampling))
        {
            peak = Math.Max(peak, PeakMemory(process));
        }

        return process.ExitCode == 0
            ? new TimedRun(clock.Elapsed.TotalSeconds, peak, output.Result)
            : throw new InvalidOperationException(
                $"{tool} {string.Join(' ', args)} ended with exit {process.ExitCode}");
    }

    private static long PeakMemory(Process process)
    {
        try
        {
            process.Refresh();
            return Math.Max(process.PeakWorkingSet64, process.WorkingSet64);
        }
        catch (Exception error) when (error is InvalidOperationException or Win32Exception)
        {
            // The process ended between the wait and the reading.
            return 0;
        }
    }
}
