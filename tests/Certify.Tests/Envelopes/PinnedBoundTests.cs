using Erm.Certificates;
using Erm.Certify.Cases;
using Erm.Certify.Envelopes;
using Erm.Certify.Verdicts;
using Rationals;
using static Erm.Certify.Envelopes.RationalStripBound;

namespace Erm.Tests;

/// <summary>
/// Bounds to the last bit, since the lemmas have enough slack to hide a lost term or a wrong rounding from a property.
/// They guard against change, which could make a released certificate fail. They are no evidence of soundness.
/// </summary>
public class PinnedBoundTests
{
    private const long One = Grid.One;

    private static readonly Dictionary<string, Case> Cases = new()
    {
        ["anchored"] = new(
            new(613_000, 613_000),
            1_070_000,
            [new(300_000, 530_000), new(900_000, 420_000), new(1_020_000, 121_000), new(1_044_001, 30_011)],
            [new(150_001, 330_000), new(800_000, 700_001), new(1_030_000, 110_000)]),
        ["early peak"] = new(
            new(50_001, 90_000),
            One,
            [new(0, 200_003), new(700_000, 500_001), new(One, 1003)],
            [new(10_000, 600_000), new(500_000, 900_000), new(990_000, 200_000), new(One, 70_000)]),
        ["late peak"] = new(new(900_001, One), One, [new(400_000, 500_001)], [new(0, 100_000), new(600_000, 800_000)]),
        ["cramped"] = new(
            new(300_000, 700_000),
            One,
            [new(1_000_000, 150_000)],
            [new(200_000, 310_000), new(720_000, 600_000), new(900_000, 320_000)]),
        ["narrow tail"] = new(new(700_000, 700_000), One, [], [new(One - 1000, 3009)]),
        ["straight tail"] = new(new(One / 2, One / 2), One, [], [new(One * 3 / 4, One / 2)]),
        ["falling line"] = new(new(0, 1), One, [new(0, One), new(One, 567_979)], [new(One, 572_979)]),
        ["roof ends under L"] = new(new(200_000, 600_000), One, [new(1_000_000, 300_000)], [new(620_000, 520_000)]),
        ["roof starts under L"] = new(new(448_576, 848_576), One, [new(48_576, 300_000)], [new(428_576, 520_000)]),
    };

    [Theory]
    [InlineData("no gain", "5/8 11/16 27/32 7/8 3/4 13/16", "375/1024 405/1024")]
    [InlineData("higher gain", "1/8 1/4 1/4 3/8 1/2 5/8", "567790703/2212987392 13905124067/55324684800")]
    [InlineData("lower gain", "3/4 25/32 2/3 11/16 5/8 2/3", "8457714931/19334246400 1788449183/3866849280")]
    [InlineData(
        "both gains",
        "9/16 19/32 1/16 1/8 1/32 1/8",
        "4122477872769849269/10684340431536844800 482768217118227563/1187148936837427200")]
    [InlineData("drift as wide as the starts", "7/8 31/32 0 1/2 0 1/4", "-2237/3072 -961/1024")]
    [InlineData("a gain at three corners", "1/8 1/4 1/4 3/8 1/2 1", "25/256 45/256")]
    [InlineData("from q = 0", "0 1/8 0 1/16 1/4 1/3", "1235000135/5411895552 1419455441/5411895552")]
    [InlineData("to q = 1", "15/16 1 5/16 1/2 1/8 1/4", "281/1024 119/1024")]
    public void Lemma9ACellHasEveryTermOfItsError(string kind, string quantilesAndHeights, string expected)
    {
        var bound = new RationalStripBound(new Envelope(
            Case.WithPeak(new(One / 2, One / 2)) with { LowerPoints = [new(One * 7 / 8, One / 2), new(One, One / 8)] }));
        var x = Numbers(quantilesAndHeights);
        var cell = CellBetween(
            new Edge(bound.CornerAt(x[0], x[2]), bound.CornerAt(x[1], x[4])),
            new Edge(bound.CornerAt(x[0], x[3]), bound.CornerAt(x[1], x[5])));
        Assert.Equal((kind, expected), (kind, $"{Fraction(cell.Left)} {Fraction(cell.Right)}"));
    }

    [Theory]
    [InlineData("anchored", 0, 4099, 1883366754, 1883361795)]
    [InlineData("anchored", 200_000, 230_001, 16321859499, 16321830378)]
    [InlineData("anchored", 600_000, 613_000, 9918435888, 9918432544)]
    [InlineData("anchored", 950_000, 960_001, 8773147308, 8773139829)]
    [InlineData("anchored", 1_044_001, One, 135778046, 135778054)]
    [InlineData("anchored", 1_046_000, 1_046_001, 43349, 43349)]
    [InlineData("early peak", 0, 10_000, 6252948631, 6252940689)]
    [InlineData("early peak", 1_000_000, 1_040_001, 3050657122, 3050636595)]
    [InlineData("early peak", One - 1, One, 2007, 2006)]
    [InlineData("late peak", 0, 400_000, 45535416561, 45535341026)]
    [InlineData("late peak", 950_000, One, 46835259795, 46835235736)]
    [InlineData("cramped", 720_000, 900_000, 79997302630, 79997264472)]
    [InlineData("narrow tail", 1_048_520, 1_048_547, 17553280, 17419054)]
    [InlineData("straight tail", One * 7 / 8, One, 24696061952, 24696061952)]
    [InlineData("falling line", 655_363, 705_363, 39592551284, 39592531144)]
    [InlineData("roof ends under L", 620_000, 1_000_000, 165741630700, 165741604452)]
    [InlineData("roof starts under L", 48_576, 428_576, 115766871566, 115766824817)]
    public void Lemmas10And11AStripIsRoundedAsStated(string name, long u, long v, long rational, long fast)
    {
        var envelope = new Envelope(Cases[name]);
        Assert.Equal(rational, new RationalStripBound(envelope).Over(u, v));
        Assert.Equal(fast, new IntegerStripBound(envelope).Over(u, v));
    }

    [Theory]
    [InlineData("anchored", new[] { 550482795881, 576842248140, 576231377804, 623111195487, 663508514953 })]
    [InlineData("early peak", new[] { 433274805162, 442464323131, 477826779549, 567964933590, 608691209075 })]
    [InlineData("late peak", new[] { 474310768487, 492814058127, 503660971072, 610149574958, 630475304497 })]
    [InlineData("cramped", new[] { 330575549468, 341468052836, 337015491242, 364893729477, 400488489039 })]
    public void TheIntegerFormBisectsInTheSpecifiedOrder(string name, long[] sums) =>
        Assert.Equal(sums, Sums(name, Arithmetic.Fast, 0, 1, 2, 10, 150));

    [Theory]
    [InlineData("anchored", 550483355581, 623111977359)]
    [InlineData("early peak", 433275077067, 567965561861)]
    [InlineData("late peak", 474311071560, 610150166918)]
    [InlineData("cramped", 330576023732, 364894216486)]
    public void TheRationalFormBisectsInTheSpecifiedOrder(string name, long atFirst, long afterTen) =>
        Assert.Equal([atFirst, afterTen], Sums(name, Arithmetic.Rational, 0, 10));

    private static IEnumerable<long> Sums(string name, Arithmetic arithmetic, params int[] bisections) => bisections
        .Select(most => LeafBound.Refine(new Envelope(Cases[name]), arithmetic, most).Value * IStripBound.Scale)
        .Select(sum => (long)Exact.Ceiling(sum));

    private static Rational[] Numbers(string text) =>
        Array.ConvertAll(text.Split(' '), word => ExactText.Parse(word, () => word));

    private static string Fraction(Rational value) =>
        $"{value.CanonicalForm.Numerator}/{value.CanonicalForm.Denominator}";
}
