namespace Erm.Output;

/// <summary>
/// Shows how far long work has come, on standard error. A terminal gets one line that is redrawn; a pipe gets a
/// plain line now and then. Short work shows nothing. Any thread may report.
/// </summary>
internal sealed class Progress(TextWriter output, bool redraws, string task, string unit, TimeProvider clock)
    : IDisposable
{
    private readonly Lock gate = new();
    private readonly long started = clock.GetTimestamp();
    private long nextMilliseconds = redraws ? 500 : 5_000;
    private int drawnWidth;

    /// <summary>The time left is judged from this run's work, which by default is counted in units.</summary>
    public void Report(long done, long total, string detail = "", (long Done, long Total)? work = null)
    {
        lock (gate)
        {
            var elapsed = (clock.GetTimestamp() - started) / (clock.TimestampFrequency / 1000);
            if (elapsed < nextMilliseconds)
            {
                return;
            }

            nextMilliseconds = elapsed + (redraws ? 200 : 10_000);
            var (spent, all) = work ?? (done, total);
            var left = spent > 0 ? $", about {Duration(elapsed * (all - spent) / spent)} left" : "";
            var line = $"{task}: {done} of {total} {unit}{detail}, {Duration(elapsed)}{left}";
            output.Write(redraws ? "\r" + line.PadRight(drawnWidth) : line + output.NewLine);
            drawnWidth = redraws ? line.Length : 0;
        }
    }

    public void Dispose()
    {
        if (drawnWidth > 0)
        {
            output.Write($"\r{new string(' ', drawnWidth)}\r");
        }
    }

    private static string Duration(long milliseconds) => (milliseconds / 1000) switch
    {
        < 120 and var seconds => $"{seconds} s",
        < 7200 and var seconds => $"{seconds / 60} min",
        var seconds => $"{seconds / 3600} h {seconds / 60 % 60} min",
    };
}
