using Erm.CurveInput;

namespace Erm.Tests.CurveInput;

public class ColumnNameTests
{
    private const string Peaked = "\n0,0\n0.5,1\n1,0";
    private const string Rising = "\n0,0\n0.5,1\n1,1";

    [Theory]
    [InlineData(nameof(Meaning.Quantile), "q|Q|x|F|F(v)|cdf|Quantile|q_values|x value|quantile [0-1]|P(V<=p)|$q$")]
    [InlineData(nameof(Meaning.Revenue), "R|y|R(q)|Revenue (EUR)|expectedRevenue|R_values|R = p(1-q)|\\textbf{R}")]
    [InlineData(nameof(Meaning.Price), "p|P(q)|Price ($)|sale price|wtp|y (price)|y_price|R/(1-q)|F^-1(q)|inverse cdf")]
    [InlineData(nameof(Meaning.Value), "v|v(q)|Value|values|buyer value|y (value)")]
    [InlineData(nameof(Meaning.Sale), "s|1-q|1 - F(v)|sale.prob|q_sale|q (sale probability)|P(V>p)|p_buy|one_minus_q")]
    [InlineData(nameof(Meaning.Other), "pdf|R'|R'(q)|log R|log(R)|marginal revenue|virtual value|R (log scale)")]
    [InlineData(nameof(Meaning.Unknown), "f|prob|p*(1-q)|p(1-q)|R/Rmax|price at quantile")]
    public void NamesMean(string meaning, string names) => Assert.All(
        names.Split('|'), name => Assert.Equal(meaning, ColumnName.Of(name, () => "").Meaning.ToString()));

    [Theory]
    [InlineData("F,price")]
    [InlineData("quantile,value")]
    public void AUniformBuyersPricesGiveItsShare(string header)
    {
        var rows = Enumerable.Range(0, 11).Select(step => FormattableString.Invariant($"\n{step * 0.1},{step * 0.1}"));
        var run = CurveText.Eval(header + string.Concat(rows)).AssertSuccess();
        Assert.StartsWith("0.747461", run.Output);
        Assert.Contains("line 1", run.Error);
        Assert.Contains("R = price × (1 − q)", run.Error);
    }

    [Fact]
    public void RoundedPricesMayDentTheRevenue() => Assert.Equal(
        "0:1 0.75:1 1:0", CurveText.Shown(CurveText.Parse("q,price\n0,1\n0.25,1.333\n0.5,2\n0.75,4\n1,4")));

    [Theory]
    [InlineData("a,b" + Peaked, "\"a\" is taken as q", "\"b\" is taken as the revenue")]
    [InlineData("# a b" + Peaked, "\"a\" is taken as q", "\"b\" is taken as the revenue")]
    [InlineData("q,value" + Peaked, "\"value\" is taken as the revenue")]
    [InlineData("q_tilde,R" + Peaked, "\"q_tilde\" is taken as q")]
    [InlineData("R,u\n0,0\n1,0.5\n0,1", "\"u\" is taken as q")]
    [InlineData("Revenue by hand, quantile steps" + Peaked, "is taken as q", "is taken as the revenue")]
    [InlineData("# q is the chance of a sale\nq,R" + Peaked, "line 1: the file speaks of \"sale\"")]
    [InlineData("0,0\n0.5,1\n1,0\n# from posted prices", "line 4: the file speaks of \"prices\"")]
    [InlineData("x,sf,R\n0,1,0\n0.5,0.4,1\n1,0,0", "line 1: the file speaks of \"sf\"")]
    [InlineData("A = [0 0; 0.5 1; 1 0]", "the columns of \"A\" are taken as q and R")]
    public void ANameInDoubtGetsANotice(string text, params string[] notices)
    {
        var file = CurveText.Parse(text);
        Assert.Equal("0:0 0.5:1 1:0", CurveText.Shown(file));
        Assert.Equal(notices.Length, file.Notices.Count);
        Assert.All(notices.Zip(file.Notices), pair => Assert.Contains(pair.First, pair.Second));
    }

    [Theory]
    [InlineData("Revenue curve\n0 0\n0.5 1\n1 0")]
    [InlineData("Revenue curve, R(q)" + Peaked)]
    [InlineData("""{"curve": [[0, 0], [0.5, 1], [1, 0]], "labels": ["a", "b", "c"]}""")]
    [InlineData("price,q,sale,R\n0,0,1,0\n2,0.5,0.5,1\ninf,1,0,0")]
    [InlineData("F,q,R\n0,0,0\n0.5,0.5,1\n1,1,0")]
    public void RevenuesComeBeforeOtherColumnsAndTitles(string text)
    {
        var file = CurveText.Parse(text);
        Assert.Equal("0:0 0.5:1 1:0", CurveText.Shown(file));
        Assert.Empty(file.Notices);
    }

    [Theory]
    [InlineData("survival,R" + Peaked, "line 1: \"survival\" names the probability of a sale")]
    [InlineData("# sale probability, revenue\n0 0\n0.5 1\n1 0", "\"sale probability\" names the probability")]
    [InlineData("1-F,0,0.5,1\nR,0,1,0", "line 1: \"1-F\" names the probability of a sale")]
    [InlineData("x,density" + Peaked, "line 1: \"density\" names neither q nor R")]
    [InlineData("q,R'" + Peaked, "\"R'\" names neither q nor R")]
    [InlineData("x,F" + Rising, "\"x\" and \"F\" could each be q")]
    [InlineData("x,F,R\n0,0,0\n1,1,1", "\"x\" and \"F\" could each be q")]
    [InlineData("price,revenue" + Peaked, "nothing here is named q, among \"price\", \"revenue\"")]
    [InlineData("q,tariff" + Rising, "\"tariff\" is not understood, and its numbers could be revenues or prices")]
    [InlineData("u,R\n1,0\n0.5,1\n0,0", "\"u\" is not understood, and its numbers fall")]
    [InlineData("# the price at each of three quantiles" + Rising, "line 1: ambiguous: the file speaks of \"price\"")]
    [InlineData("# q,p\nx,y" + Rising, "line 1: ambiguous: the file speaks of \"p\"")]
    [InlineData("""{"meta":{"columns":["q","p"]},"data":[[0,0],[1,1]]}""", "the file speaks of \"p\"")]
    [InlineData("prices = {{0, 0}, {1, 1}}", "\"prices\" does not say what each column holds")]
    [InlineData("q,price\n0,1\n1,0", "line 3: \"price\" falls as q rises")]
    [InlineData("q,price,R\n0,1,0\n0.5,0.5,0.25\n1,0,0", "line 3: \"price\" falls as q rises")]
    [InlineData("q,price\n0,1\n0.5,2\n1,inf", "line 4: expected a number for \"price\"")]
    [InlineData("q,price\n0,1\n0.25,1\n0.5,9\n1,9", "R = price × (1 − q) of \"price\" is not concave")]
    public void ANameThatCouldGiveAWrongShareIsRefused(string text, string reason) =>
        CurveText.Eval(text).AssertRefusal(2, "curve.txt", reason);
}
