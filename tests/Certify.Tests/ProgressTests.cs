using Erm.Certify;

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

    private sealed class ManualClock : TimeProvider
    {
        public long Seconds { get; set; }

        public override long GetTimestamp() => Seconds * TimestampFrequency;
    }
}
