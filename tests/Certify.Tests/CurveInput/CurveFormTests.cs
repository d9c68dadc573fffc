using System.Text;
using Erm.Certificates;
using Erm.Certify.Curves;
using Erm.CurveInput;
using FsCheck.Fluent;

namespace Erm.Tests.CurveInput;

public class CurveFormTests
{
    private const string Expected = "0:0 0.6:1 0.98:0.12 1:0";

    private static readonly string[] Forms =
    [
        "0,0\n0.6,1\n0.98,0.12\n1,0",
        "q,R\r\n0,0\r\n0.6,1\r\n\r\n0.98,0.12\r1,0\r\n,\r\n\u001a",
        "0\t0\n.6\t\t1\n.98  .12\n1\t0\n",
        "Revenue R against quantile q\n  q    R\n  0    0\n  3/5  1\n  49/50  3/25\n  1    0\n",
        "sep=;\nKurve Nr. 3\nQuantil;Umsatz\n0;0\n0,6;1\n0,98;0,12\n1;0\n",
        "0,0 0,0\n0,6 1,0\n0,98 0,12\n1,0 0,0\n",
        "\"q\",\"R\"\n\"0\",\"0\"\n\"0,6\",\"1\"\n\"0,98\",\"0,12\"\n\"1\",\"0\"\n",
        "Revenue (EUR), Quantile\n0, 0\n1, 0.6\n0.12, 0.98\n0, 1\n",
        "# R q\n0e0 0e0\n1.0E+00 6.0E-01\n1.2e−1 9.8e-1\n0 1\n",
        ",q,R,note\n0,0,0,start\n1,0.6,1,\"peak; high, too\"\n2,0.98,0.12,\n3,1,0,the end\n",
        "name\tR(q)\tq\nthe start\t0\t0\n\t1\t0.6\nc\t0.12\t0.98\nd\t0\t1\n",
        "0,0 # start\n# 0.5,0.1\n0.6,1 // peak\n% note\n0.98,0.12 % kink\n1,0\n",
        "1,0\n0.98,0.12\n0.6,1\n0,0\n",
        "```csv\nq,R\n0,0\n0.6,1\n0.98,0.12\n1,0\n```\n",
        "| q | R |\n|---|---|\n| 0 | 0 |\n| 0.6 | 1 |\n| 0.98 | 0.12 |\n| 1 | 0 |\n",
        "$q$ & $R$ \\\\ \\hline\n0 & 0 \\\\\n0.6 & 1 \\\\\n0.98 & 0.12 \\\\\n1 & 0 \\\\\n\\end{tabular}",
        "\\begin{axis}[%\nytick = {.61,.62,.63},\n]\n\\addplot [color=a]\n  table[row sep=crcr]{%\n"
            + "0\t0\\\\\n0.6\t1\\\\\n0.98\t0.12\\\\\n1\t0\\\\\n};\n\n\\end{axis}\n\\end{tikzpicture}%\n",
        "0 0\\\\ 0.6 1\\\\ 0.98 0.12\\\\ 1 0\\\\};",
        "\\addplot[blue] coordinates {(0,0) (0.6,1)\n(0.98, 0.12) (1,0)};",
        "[(0, 0), (0.6, 1), (0.98, 0.12), (1, 0)]",
        "[[0, 0], [0.6, 1], [\"49/50\", 1.2e-1], [1, 0]]",
        "```json\n[[\"R\", \"q\"], [0, 0], [1, 0.6], [0.12, 0.98], [0, 1]]\n```",
        """[{"q":0,"R":0}, {"R":1,"q":0.6}, {"q":0.98,"R":0.12,"note":"kink"}, {"q":1,"R":0}]""",
        """{"title": "a", "R": [0, 1, 0.12, 0], "q": [0, 0.6, 0.98, 1]}""",
        "// columns\n[[0, 0.6, 0.98, 1], [0, 1, 0.12, 0]]",
        """{"points": [[0, 0], [0.6, 1], [0.98, 0.12], [1, 0]]}""",
        """
        {"format": "erm-certificate/1", "kind": "witness-curve", "claim": "0.62",
         "curve": [["0", "0"], ["0.6", "1"], ["0.98", "0.12"], ["1", "0"]]}
        """,
    ];

    public static TheoryData<string> EachForm => [.. Forms];

    [Theory]
    [MemberData(nameof(EachForm))]
    public void EveryFormGivesTheSamePoints(string text)
    {
        var file = CurveText.Parse(text);
        Assert.Equal(Expected, CurveText.Shown(file));
        Assert.Empty(file.Notices);
    }

    [Theory]
    [InlineData("""{"columns":["R","q"],"index":[5,6,7,8],"data":[[0,0],[1,0.6],[0.12,0.98],[0,1]]}""")]
    [InlineData("""{"q":{"5":0,"6":0.6,"7":0.98,"8":1},"R":{"5":0,"6":1,"7":0.12,"8":0}}""")]
    [InlineData("\"q\" \"R\"\n\"5\" 0 0\n\"6\" 0.6 1\n\"7\" 0.98 0.12\n\"8\" 1 0")]
    [InlineData("{{0,0},{3/5,25},{49/50,3},{1,0}}")]
    [InlineData("0,0.6,0.98,1\n0,50,6,0")]
    [InlineData("0,1\n0.0,0.0\n0.6,2.5\n0.98,0.3\n1.0,0.0")]
    public void EvalGivesTheSameShareForEachExport(string text) =>
        Assert.StartsWith("0.610389", CurveText.Eval(text).AssertSuccess().Output);

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-32", true)]
    [InlineData("iso-8859-1", false)]
    public void EveryEncodingGivesTheSamePoints(string name, bool marked)
    {
        var encoding = Encoding.GetEncoding(name);
        byte[] content =
            [.. marked ? encoding.GetPreamble() : [], .. encoding.GetBytes("Erlös\n0;0\n0,6;1\n0,98;0,12\n1;0")];
        Assert.Equal(Expected, CurveText.Shown(CurveFile.Parse("curve", content)));
    }

    [Fact]
    public void BareJsonNumbersKeepEveryDigit() => Assert.Equal(
        "0:0.1000000000000000000000001 1:0",
        CurveText.Shown(CurveText.Parse("[[0,0.1000000000000000000000001],[1,0]]")));

    [Fact]
    public void ASkippedRowThatMightBeAPointGetsANotice() =>
        Assert.Contains(
            "line 1: \"zero,0\" is taken as a title", CurveText.Eval("zero,0\n0,1\n1,0").AssertSuccess().Error);

    [Theory]
    [InlineData("", "no points found")]
    [InlineData("q,R\n", "no points found")]
    [InlineData("PK\u0003\u0004\0\0", "not a text file")]
    [InlineData("0,0\n0,5,1\n1,0", "line 2: ambiguous")]
    [InlineData("0 0 0\n0.5 1 1\n1 0 0", "line 1: ambiguous")]
    [InlineData("0;0\n0.5;1,5\n1;0", "line 2: ambiguous: \"1,5\" has a comma and \"0.5\" has a point")]
    [InlineData("0;900\n1;1,234", "line 2: ambiguous: the comma in \"1,234\"")]
    [InlineData("q,R,y\n0,0,0\n1,1,1", "line 1: ambiguous: \"R\" and \"y\"")]
    [InlineData("0;0\n0,5;1\n1,0", "line 3: expected 2 columns")]
    [InlineData("q,R\nNaN,0\n0,1\n1,0", "line 2: \"NaN\" is not a decimal")]
    [InlineData("0,0\n#N/A,0.9\n0.5,1\n1,0", "line 2: \"#N/A\" is not a decimal")]
    [InlineData("0 0\n  #DIV/0! 0.9\n0.5 1\n1 0", "line 2: \"#DIV/0!\" is not a decimal")]
    [InlineData("0,0\n0.5,1\n1,40%", "line 3: ambiguous: \"40%\" is a percentage")]
    [InlineData("q,R\n,0\n0.5,1\n1,0", "line 2: expected 2 columns")]
    [InlineData("0,0\n0.3,\n0.5,1\n1,0", "line 2: expected 2 columns")]
    [InlineData("0,0\nn/a,n/a\n0.5,1\n1,0", "line 2: \"n/a\" is not a decimal")]
    [InlineData("(0,0) 0.3,0.9 (0.5,1) (1,0)", "line 1: \"(0\" is not a decimal")]
    [InlineData("0,0\n0.7,1\n0.5,1\n1,0", "line 3: q must rise")]
    [InlineData("0,0\n0.5,-0.001\n1,0.001", "line 2: the revenue is negative")]
    [InlineData("0,0\n0.5,1", "line 2: the curve must end at q = 1")]
    [InlineData("[[0,0],[0.5,null],[1,0]]", "([1][1]): \"null\" is not a decimal")]
    [InlineData("[[0,0],[0.5,1,2],[1,0]]", "([1]): expected a pair")]
    [InlineData("""{"q":[0,0.5,1],"R":[0,1]}""", "2 revenues for 3 quantiles")]
    [InlineData("""{"curve":[[0,0],[1,1]],"data":[]}""", "ambiguous")]
    [InlineData("""{"format":"erm-certificate/1","kind":"envelope-tree","claim":"0.5"}""", "holds no curve")]
    public void ADoubtfulFileIsRefusedWithItsPlaceAndCause(string text, string reason) =>
        CurveText.Eval(text).AssertRefusal(2, "curve.txt", reason);

    [Theory]
    [InlineData("0,0\n", Limits.CurvePoints + 1, "", "curve points")]
    [InlineData("(0,0) ", Limits.CurvePoints + 1, "", "curve points")]
    [InlineData("title\n", 1_001, "", "rows above")]
    [InlineData(",", Limits.JsonStringBytes + 1, "", "characters")]
    [InlineData("1", Limits.NumberDigits + 1, ",0", "digits")]
    [InlineData("0,1e1001", 1, "", "exponent")]
    [InlineData("[", 100, "", "nesting")]
    public void AFilePastALimitIsUnfinished(string part, int times, string end, string limit) =>
        CurveText.Eval(string.Concat(Enumerable.Repeat(part, times)) + end).AssertRefusal(3, "past the limit", limit);

    [Fact]
    public void DamagedFilesAreReadOrRefused()
    {
        var edits =
            from position in Gen.Choose(0, 200)
            from removed in Gen.Choose(0, 2)
            from inserted in Gen.Elements<char>("0159.,;:='\t \n\r-e/\"#%\\()[]{}|&qR\0é").ArrayOf(2)
            from kept in Gen.Choose(0, 2)
            select (position, removed, inserted: new string(inserted[..kept]));
        var damaged =
            from form in Gen.Elements([.. Forms, .. ExportTests.Exports.Select(ExportTests.WithRevenues)])
            from count in Gen.Choose(1, 4)
            from changes in edits.ListOf(count)
            select changes.Aggregate(form, (text, edit) => (edit.position % text.Length) is var at
                ? text[..at] + edit.inserted + text[Math.Min(text.Length, at + edit.removed)..]
                : text);
        var (read, refused) = (0, 0);
        Seeded.ForAll(damaged.ToArbitrary(), tests: 5_000, assertions: text =>
        {
            try
            {
                var file = CurveText.Parse(text);
                RevenueCurve.Create(
                    file.Points, (index, cause) => RefusalException.Malformed(file.Place(index), cause));
                read++;
            }
            catch (RefusalException refusal)
            {
                Assert.StartsWith("curve", refusal.Message, StringComparison.Ordinal);
                refused++;
            }
        });
        Assert.True(read > 100 && refused > 100, $"{read} read, {refused} refused");
    }
}
