namespace Erm.Tests.CurveInput;

public class EndNoiseTests
{
    [Theory]
    [InlineData("0,0\n0.5,1\n0.9999999999999999,0", "line 3: q misses 1")]
    [InlineData("0,0\n0.5,1\n1.0000000000000007,0", "line 3: q misses 1")]
    [InlineData("1,0\n0.5,1\n1.3878e-16,0", "line 3: q misses 0")]
    [InlineData("-2.7755575615628914e-17,0\n0.5,1\n1,0", "line 1: q misses 0")]
    [InlineData("0,0\n0.5,1\n1,-2.2204e-16", "line 3: the number is below 0")]
    [InlineData("[[0,-1e-17],[0.5,1],[1,0]]", "the number is below 0")]
    [InlineData("q,price\n0,0\n0.5,2\n0.9999999999999999,9e15", "q misses 1")]
    public void NoiseIsRepairedWithANotice(string text, string notice)
    {
        var file = CurveText.Parse(text);
        Assert.Equal("0:0 0.5:1 1:0", CurveText.Shown(file));
        Assert.Contains(notice, file.Notices[0]);
    }

    [Theory]
    [InlineData("0,0\n0.5,1\n0.999999999,0", "must end at q = 1")]
    [InlineData("0,0\n0.5,1\n999999999999999/1000000000000000,0", "must end at q = 1")]
    [InlineData("1e-9,0\n0.5,1\n1,0", "must start at q = 0")]
    [InlineData("0,0\n0.5,1\n1,-1e-11", "the revenue is negative")]
    [InlineData("0,0\n0.5,1e-15\n1,-1e-16", "the revenue is negative")]
    public void MoreThanNoiseIsRefused(string text, string reason) => CurveText.Eval(text).AssertRefusal(2, reason);

    [Fact]
    public void AGridOfAddedStepsGivesTheShareOfItsCurve()
    {
        var (q, rows) = (0.0, "q,R\n0,0");
        for (var step = 0; step < 10; step++)
        {
            q += 0.1;
            rows += FormattableString.Invariant($"\n{q},{q * (1 - q)}");
        }

        var run = CurveText.Eval(rows).AssertSuccess();
        Assert.StartsWith("0.747461", run.Output);
        Assert.Contains("line 12: q misses 1", run.Error);
    }

    [Fact]
    public void ATriangleThatEndsBelowZeroGivesItsShare()
    {
        var rows = Enumerable.Range(0, 101).Select(step => step * 0.01)
            .Select(q => FormattableString.Invariant($"{q},{(q < 1 ? Math.Min(q / 0.7, (1 - q) / 0.3) : -2e-16)}"));
        var run = CurveText.Eval(string.Join('\n', rows)).AssertSuccess();
        Assert.StartsWith("0.616999", run.Output);
        Assert.Contains("line 101: the number is below 0", run.Error);
    }
}
