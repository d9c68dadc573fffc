using Erm.Certificates;
using Erm.Certify.Cases;
using Erm.Output;
using Erm.Solve.Curves;
using Erm.Solve.Envelopes;
using Erm.Solve.Runs;

namespace Erm.Tests.Runs;

/// <summary>What a long run says of its progress, and what it does first.</summary>
public class PaceTests
{
    [Theory]
    [InlineData(true, 60, "work: 1 of 3 parts, 60 s, about 2 min left\n")]
    [InlineData(true, 100, "work: 1 of 3 parts, 100 s\n")]
    [InlineData(false, 60, "work: 1 of 3 parts, 60 s\n")]
    public void TheTimeLeftIsGivenOnlyWhileNoOpenPartBeliesIt(bool areAlike, int seconds, string lastLine)
    {
        using var output = new StringWriter { NewLine = "\n" };
        var clock = new ManualClock();
        using var progress = new Progress(output, false, "work", "parts", clock);
        var parts = new PartsProgress(progress, 3, areAlike, clock);
        parts.Start(0);
        parts.Start(1);
        clock.Seconds = 40;
        parts.Finish(1);
        clock.Seconds = seconds;
        parts.Show();
        Assert.EndsWith(lastLine, output.ToString(), StringComparison.Ordinal);
    }

    [Fact]
    public void TheLargestOpenSliceIsShown()
    {
        static Leaf At(long peak) => new(0, 0, 0, Case.WithPeak(new(peak, peak)), 0);
        var (tally, hard, easy) = (new LeafTally(), At(0), At(Grid.One / 2));
        tally.Add(hard);
        tally.Add(hard);
        Assert.Equal(", 3 leaves (2 at peak 0.000)", tally.Add(easy));
        tally.Close(hard);
        Assert.Equal(", 4 leaves (2 at peak 0.500)", tally.Add(easy));
    }

    [Fact]
    public void TheLowestPeakAndTheLeastMarginGoFirst()
    {
        var curve = CurveSearch.WorstByKinks().Last();
        var worst = new WorstShares(curve.Share, curve.Peak, [], _ => curve.Share);
        var search = new TreeSearch(new EnvelopeStrategy(), Written.Number("0.609"), worst, 1);
        var (plan, slices) = (search.Plan(), search.Plan().Slices());
        var order = new SliceRun(search, plan).HardestFirst(Enumerable.Range(0, slices.Count));
        Assert.Equal(Enumerable.Range(0, slices.Count), order.Order());
        Assert.Equal(0, slices[order[0]].Case.Peak.Low);
        Assert.InRange((double)slices[order[1]].Case.Peak.Low / Grid.One, worst.Peak - 0.03, worst.Peak + 0.03);
    }
}
