using Erm.Output;

namespace Erm.Solve.Runs;

/// <summary>
/// The progress of parts that are worked on at once. It gives the time left only while the finished parts are a fair
/// guide to the open ones. Any thread may call it.
/// </summary>
/// <param name="progress">Where to show it.</param>
/// <param name="count">The number of parts.</param>
/// <param name="areAlike">Whether parts take about equally long. If not, no time left is given.</param>
/// <param name="clock">Times the parts.</param>
internal sealed class PartsProgress(Progress progress, int count, bool areAlike, TimeProvider clock)
{
    // An open part that has run this many times longer than any finished one may run for any time.
    private const int Overrun = 2;

    private readonly Lock gate = new();
    private readonly Dictionary<int, long> started = [];
    private long longest;
    private int done;
    private string detail = "";

    public void Start(int number)
    {
        lock (gate)
        {
            started[number] = clock.GetTimestamp();
        }
    }

    public void Finish(int number)
    {
        lock (gate)
        {
            started.Remove(number, out var start);
            (done, longest) = (done + 1, Math.Max(longest, clock.GetTimestamp() - start));
            Show();
        }
    }

    /// <param name="words">A few words to add to the line, in place of the last.</param>
    public void Show(string? words = null)
    {
        lock (gate)
        {
            var now = clock.GetTimestamp();
            var isSteady = areAlike && started.Values.All(start => now - start <= Overrun * longest);
            progress.Report(done, count, detail = words ?? detail, (isSteady ? done : 0, count));
        }
    }
}
