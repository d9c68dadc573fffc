using Erm.Output;

namespace Erm.Tests;

public class ProgressTests
{
    [Theory]
    [InlineData(false, "work: 1 of 4 leaves, 60 s, about 3 min left\n")]
    [InlineData(true, "\rwork: 1 of 4 leaves, 60 s, about 3 min left\r                                           \r")]
    public void OnlyLongWorkShowsAndAPipeGetsPlainLines(bool redraws, string expected)
    {
        using var output = new StringWriter { NewLine = "\n" };
        var clock = new ManualClock();
        using (var progress = new Progress(output, redraws, "work", "leaves", clock))
        {
            progress.Report(0, 4);
            clock.Seconds = 60;
            progress.Report(1, 4);
            progress.Report(2, 4);
        }

        Assert.Equal(expected, output.ToString());
    }

    [Theory]
    [InlineData(4, 12, "")]
    [InlineData(5, 10, "work: 10 of 20 leaves, 5 s\n")]
    [InlineData(120, 12, "work: 12 of 20 leaves, 2 min, about 8 min left\n")]
    [InlineData(7200, 16, "work: 16 of 20 leaves, 2 h 0 min, about 80 min left\n")]
    [InlineData(9000, 15, "work: 15 of 20 leaves, 2 h 30 min, about 2 h 30 min left\n")]
    public void TheTimeLeftFollowsThePaceOfThisRunAlone(int seconds, int done, string expected)
    {
        using var output = new StringWriter { NewLine = "\n" };
        var clock = new ManualClock();
        using var progress = new Progress(output, false, "work", "leaves", clock);
        clock.Seconds = seconds;
        progress.Report(done, 20, work: (done - 10, 10));
        Assert.Equal(expected, output.ToString());
    }
}
