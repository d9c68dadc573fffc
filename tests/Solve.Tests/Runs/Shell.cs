using System.Diagnostics;

namespace Erm.Tests.Runs;

internal static class Shell
{
    /// <summary>Runs a script that prints little, with some arguments as $1, $2 and so on.</summary>
    public static ToolRun Run(string script, params string[] args)
    {
        using var process = Process.Start(new ProcessStartInfo("sh", ["-c", script, "sh", .. args])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        })!;
        var (output, error) = (process.StandardOutput.ReadToEnd(), process.StandardError.ReadToEnd());
        process.WaitForExit();
        return new ToolRun(process.ExitCode, output, error);
    }
}
