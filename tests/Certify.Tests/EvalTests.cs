namespace Erm.Tests;

public class EvalTests
{
    [Theory]
    [InlineData("0,1\n1,0", "3", "0.666", "0.667")]
    [InlineData("0,0\n1,1", "1", "0.6", "0.7")]
    [InlineData("0,0\n1,1", "12", "0.651099500052", "0.651099500053")]
    [InlineData("0,1\n1,0.9999999999999999999999999999999999999999", "3", "0.9999", "1.0001")]
    public void TheDecimalsAreRoundedOutward(string curve, string digits, string low, string high)
    {
        Assert.Equal(
            $"{low} ≤ ERM revenue / optimal revenue ≤ {high}",
            Eval(curve, "--digits", digits).AssertSuccess().Output.TrimEnd());
        var json = Eval(curve, "--digits", digits, "--json").Json;
        Assert.Equal((low, high), ((string?)json["low"], (string?)json["high"]));
    }

    [Fact]
    public void DigitsPastTheLimitAreRefusedBeforeTheFileIsRead()
    {
        ToolRun.Certify("eval", "absent.csv", "--digits", "10001").AssertRefusal(3, "past the limit of 10000 digits");
        ToolRun.Certify("eval", "absent.csv", "--digits", "10000").AssertRefusal(2, "no such file");
    }

    private static ToolRun Eval(string curve, params string[] flags)
    {
        using var folder = new TemporaryFolder();
        return ToolRun.Certify(["eval", folder.Write("curve.csv", curve), .. flags]);
    }
}
