namespace Erm.Tests.CurveInput;

/// <summary>A cell is read whole, or refused by name. Comments and titles take nothing from it.</summary>
public class WholeCellTests
{
    private const string Expected = "0:0 0.6:1 0.98:0.12 1:0";

    [Theory]
    [InlineData("q,R\n0//1,0//1\n3//5,1//1\n49//50,3//25\n1//1,0//1")]
    [InlineData("0 0\n3//5 1 // peak\n49//50 3//25\n1 0")]
    [InlineData("curve = [0 0\n 3//5 1\n 0.98 3//25\n 1 0]")]
    [InlineData("q = [0, 3//5, 49//50, 1]\nR = [0//1, 1//1, 3//25, 0//1]")]
    [InlineData("[(0, 0), (3//5, 1), (49//50, 3//25), (1, 0)]")]
    [InlineData("q,R\r\n0%,0%\r\n60%,100%\r\n98%,12%\r\n100%,0%\r\n")]
    [InlineData("q;R\n0,0\u00a0%;0\n60,0\u00a0%;1\n98,0 %;0,12\n100,0 %;0")]
    [InlineData("0 %\t0 %\n60 %\t100 %\n98 %\t12 %\n100 %\t0 %")]
    [InlineData("0 0\n60,0% 100,0%\n98,0% 12,0%\n1 0")]
    [InlineData("0\\% & 0\\% \\\\\n60\\% & 100\\% \\\\% peak\n98\\% & 12\\% \\\\\n100\\% & 0\\% \\\\")]
    [InlineData("""{"q": ["0%", "60%", "98%", "100%"], "R": [0 %, 100 %, 12 %, 0 %]}""")]
    [InlineData("q,R,note\n0,0,\"start\nof it\"\n0.6,1,\"a \"\"peak\"\",\r\n\r\n# 2\"\n0.98,0.12,\n1,0,end")]
    [InlineData("note;q;\"R\n(EUR)\"\n\"no\n% sure\";0;0\n\"see #2\";0,6;1\nc;0,98;0,12\nd;1;0")]
    [InlineData("q,R,note\n0,0,\"not\n0.3,0.9,a point\"\n0.6,1,b\n0.98,0.12,c\n1,0,d")]
    [InlineData("q,R,note\n0,0,same\n0.6,1,\"\n0.98,0.12,\"\n1,0,end")]
    [InlineData("q,R,note\n0,0,\"open\n0.6,1,\"peak\"\n0.98,0.12,c\n1,0,d")]
    [InlineData("0,0 # the \"first\n0.6,1 # and second\"\n0.98,0.12\n1,0")]
    [InlineData("0,0 // 1st\n0.6,1 // 60% refuse\n0.98,0.12 // 3/25\n1,0 // 4 points")]
    [InlineData("[[0, 0], // 1\n [0.6, 1//peak\n], [0.98, 0.12 // kink\n], [1, 0]]")]
    public void EveryCellIsReadWhole(string text) => Assert.Equal(Expected, CurveText.Shown(CurveText.Parse(text)));

    [Theory]
    [InlineData("1 // 2")]
    [InlineData("1 //2")]
    [InlineData("1// 2")]
    [InlineData("1.0//2")]
    [InlineData("1//2.0")]
    [InlineData("1//-2")]
    [InlineData("1//2//3")]
    [InlineData("1//n")]
    [InlineData("1//0")]
    [InlineData("1/2%")]
    [InlineData("50%")]
    [InlineData("50 %")]
    public void ACellInDoubtIsNamed(string cell) => Assert.All(
        [$"curve = [0 0\n 0.6 1\n 0.9 {cell}\n 1 0]", $"0,0\n0.6,1\n0.9,{cell}\n1,0"],
        text => Assert.Matches($"line 3.*\"{cell.Replace("//0", "/0")}\"", CurveText.Refusal(text)));

    [Theory]
    [InlineData("1 /2")]
    [InlineData("1 //2")]
    [InlineData("1 /")]
    [InlineData("1 ÷2")]
    [InlineData("5 e-1")]
    [InlineData("5 *10^-1")]
    [InlineData("5 ×10⁻¹")]
    [InlineData("50 %")]
    [InlineData("0 .5")]
    [InlineData("0 1/2")]
    [InlineData("0 ½")]
    [InlineData("1 000")]
    public void ANoteTakesNoPartOfANumber(string number) => Assert.All(
        ["q R note\n0 0 a\n0.6 1 b\n0.9 {0}\n1 0 d", "% q R note\n[0 0 a\n0.6 1 b\n0.9 {0}\n1 0 d]"],
        text => Assert.Contains("line 4", CurveText.Refusal(text.Replace("{0}", number))));

    [Fact]
    public void ANoteBeforeANumberTakesNoPartOfIt() =>
        Assert.Contains("line 3: ambiguous: \"1/ 2\"", CurveText.Refusal("q note R\n0 a 0\n0.5 1/ 2\n1 c 0"));

    [Theory]
    [InlineData("q R note\n0 0 -\n0.6 1 *\n0.98 0.12 e2\n1 0 4")]
    [InlineData("q R weight\n0 0 100\n0.6 1 1/2\n0.98 0.12 .5\n1 0 NA")]
    public void OtherColumnsAreLeftAlone(string text) => Assert.Equal(Expected, CurveText.Shown(CurveText.Parse(text)));

    [Theory]
    [InlineData("q,R\n0 // 1,0 // 1\n1 // 1,1 // 1", "line 2: \"//\" is not a decimal")]
    [InlineData("q,R\n0‰,0‰\n1000‰,5‰", "line 2: \"0‰\" is not a decimal")]
    [InlineData("0f0 0f0\n1f0 1f0", "line 1: \"0f0\" is not a decimal")]
    [InlineData("0,0€\n1,1€", "line 1: \"0€\" is not a decimal")]
    [InlineData("0,0\n(* peak *) 0.5,1\n1,0", "line 2: \"(* peak *) 0.5\" is not a decimal")]
    [InlineData("q,R,note\n0,0,\"a\nb\"\n0.5,x,c\n1,0,d", "line 4: \"x\" is not a decimal")]
    [InlineData("q,R\n0,0\n0.5,\"1\n2\"\n1,0", "line 3: \"1 2\" is not a decimal")]
    public void ARowInDoubtIsNotPassedOver(string text, string reason) =>
        Assert.Contains(reason, CurveText.Refusal(text));

    [Theory]
    [InlineData("# worst curve for posted price auctions", "speaks of \"price\"")]
    [InlineData("Buyers whose values are uniform", "speaks of \"values\"")]
    [InlineData("Posted prices, worst case", "speaks of \"prices\"")]
    [InlineData("# posted price, two samples", "speaks of \"price\"")]
    [InlineData("# reserve price", "speaks of \"reserve\"")]
    [InlineData("# monopoly price", "speaks of \"price\"")]
    [InlineData("Price auction", "speaks of \"Price\"")]
    [InlineData("# Sale prices", "speaks of \"prices\"")]
    [InlineData("# sale prices", "speaks of \"sale\"")]
    [InlineData("Sale Prices", "speaks of \"Prices\"")]
    [InlineData("# Sales revenue", "speaks of \"Sales\"")]
    [InlineData("# virtual values", "speaks of \"virtual\"")]
    [InlineData("# Demand Model", "speaks of \"Demand\"")]
    [InlineData("# Price Experiment", "speaks of \"Price\"")]
    [InlineData("# Customer valuations", "speaks of \"valuations\"")]
    [InlineData("# my results", "is taken as the revenue")]
    public void ATitleGetsANoticeAndChangesNoNumber(string title, string notice) => Assert.All(
        ["\n0,0\n0.5,0.75\n1,1", "\n0 0\n0.5 0.75\n1 1"],
        rows =>
        {
            var file = CurveText.Parse(title + rows);
            Assert.Equal("0:0 0.5:0.75 1:1", CurveText.Shown(file));
            Assert.Contains(file.Notices, given => given.Contains("line 1") && given.Contains(notice));
        });

    [Theory]
    [InlineData("# survival revenue")]
    [InlineData("# sale revenue")]
    [InlineData("# Price Demand")]
    public void TwoNamesAreNoTitle(string header) =>
        Assert.Contains("names the probability of a sale", CurveText.Refusal(header + "\n0,0\n0.5,1\n1,0"));

    [Fact]
    public void AWordForAChanceMakesAHeader() =>
        Assert.Equal("0:0 0.5:0.25 1:0", CurveText.Shown(CurveText.Parse("# Prob price\n0,0\n0.5,0.5\n1,1")));

    [Theory]
    [InlineData("# demand model")]
    [InlineData("# price list")]
    [InlineData("# Prices 2024")]
    [InlineData("# Sale prices, March")]
    public void ATitleAboveCommasGetsANotice(string title)
    {
        var file = CurveText.Parse(title + "\n0,0\n0.6,1\n0.98,0.12\n1,0");
        Assert.Equal(Expected, CurveText.Shown(file));
        Assert.Contains(file.Notices, notice => notice.Contains("line 1"));
    }

    [Fact]
    public void TwoWordsAreNoHeaderOfPricesIfTheNumbersRiseAndFall()
    {
        var file = CurveText.Parse("# my price\n0,0\n0.6,1\n0.98,0.12\n1,0");
        Assert.Equal(Expected, CurveText.Shown(file));
        Assert.Contains("\"price\" is taken as the revenue", file.Notices[^1]);
    }
}
