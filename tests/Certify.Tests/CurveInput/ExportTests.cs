namespace Erm.Tests.CurveInput;

/// <summary>What pandas, numpy, R, MATLAB and Mathematica write. @ stands for the name of the second column.</summary>
public class ExportTests
{
    private const string AsRevenues = "0:0 0.5:1 0.75:1.25 1:1.25";
    private const string AsPrices = "0:0 0.5:0.5 0.75:0.3125 1:0";

    public static readonly string[] Exports =
    [
        // pandas
        ",q,@\n0,0.0,0.0\n1,0.5,1.0\n2,0.75,1.25\n3,1.0,1.25\n",
        ",0,1,2,3\nq,0.0,0.5,0.75,1.0\n@,0.0,1.0,1.25,1.25\n",
        ",@\n0.0,0.0\n0.5,1.0\n0.75,1.25\n1.0,1.25\n",
        "      q     @\n0  0.00  0.00\n1  0.50  1.00\n2  0.75  1.25\n3  1.00  1.25\n",
        "         @\nq\n0.00  0.00\n0.50  1.00\n0.75  1.25\n1.00  1.25\n",
        """{"q":{"0":0.0,"1":0.5,"2":0.75,"3":1.0},"@":{"3":1.25,"0":0.0,"1":1.0,"2":1.25}}""",
        """{"0":{"q":0.0,"@":0.0},"1":{"q":0.5,"@":1.0},"2":{"q":0.75,"@":1.25},"3":{"q":1.0,"@":1.25}}""",
        """[{"@":0.0,"q":0.0},{"@":1.0,"q":0.5},{"@":1.25,"q":0.75},{"@":1.25,"q":1.0}]""",
        "{\"q\":0.0,\"@\":0.0}\n{\"q\":0.5,\"@\":1.0}\n{\"q\":0.75,\"@\":1.25}\n{\"q\":1.0,\"@\":1.25}\n",
        """{"columns":["@","q"],"index":[0,1,2,3],"data":[[0.0,0.0],[1.0,0.5],[1.25,0.75],[1.25,1.0]]}""",
        """{"columns":[0,1,2,3],"index":["@","q"],"data":[[0.0,1.0,1.25,1.25],[0.0,0.5,0.75,1.0]]}""",
        """{"columns":["@"],"index":[0.0,0.5,0.75,1.0],"data":[[0.0],[1.0],[1.25],[1.25]]}""",
        """{"name":"@","index":[0.0,0.5,0.75,1.0],"data":[0.0,1.0,1.25,1.25]}""",
        """{"@":{"0.0":0.0,"0.5":1.0,"0.75":1.25,"1.0":1.25}}""",
        """
        {"schema":{"fields":[{"name":"index"},{"name":"q"},{"name":"@"}],"primaryKey":["index"]},"data":[
        {"index":0,"q":0,"@":0},{"index":1,"q":0.5,"@":1},{"index":2,"q":0.75,"@":1.25},{"index":3,"q":1,"@":1.25}]}
        """,
        """[{"index":"q","0":0,"1":0.5,"2":0.75,"3":1},{"index":"@","0":0,"1":1,"2":1.25,"3":1.25}]""",
        """{"schema":{"fields":[{"name":"q"},{"name":"@"}]},"data":[[0,0],[0.5,1],[0.75,1.25],[1,1.25]]}""",
        "{'q': [0, Fraction(1, 2), np.float64(0.75), 1], '@': array([0.  , 1.  , 1.25, 1.25], dtype=float32)}",

        // numpy
        "# q,@\n0.0e+00 0.0e+00\n5.0e-01 1.0e+00\n7.5e-01 1.25e+00\n1.0e+00 1.25e+00\n",
        "# @ q\n0,0\n1,0.5\n1.25,0.75\n1.25,1\n",
        "# columns: @, q\n0 1 1.25 1.25\n0 0.5 0.75 1\n",
        "# column 1: q\n# column 2: @\n0 0\n0.5 1\n0.75 1.25\n1 1.25\n",
        "# q, @\n[[0.   0.  ]\n [0.5  1.  ]\n [0.75 1.25]\n [1.   1.25]]\n",
        "q [0.   0.5\n 0.75 1.  ]\n@ [0.   1.\n 1.25 1.25]\n",
        "array([(0., 0.), (0.5, 1.), (0.75, 1.25), (1., 1.25)], dtype=[('q', '<f8'), ('@', '<f8')])",

        // R
        "\"q\" \"@\"\n\"1\" 0 0\n\"2\" 0.5 1\n\"3\" 0.75 1.25\n\"4\" 1 1.25\n",
        "\"@\",\"q\"\n\"a\",0,0\n\"b\",1,0.5\n\"c\",1.25,0.75\n\"d\",1.25,1\n",
        "\"\";\"q\";\"@\"\n\"1\";0;0\n\"2\";0,5;1\n\"3\";0,75;1,25\n\"4\";1;1,25\n",
        "\"V1\" \"V2\" \"V3\" \"V4\"\n\"q\" 0 0.5 0.75 1\n\"@\" 0 1 1.25 1.25\n",
        "        q    @\n[1,] 0.00 0.00\n[2,] 0.50 1.00\n[3,] 0.75 1.25\n[4,] 1.00 1.25\n",
        "$q\n[1] 0.00 0.50 0.75\n[4] 1.00\n\n$@\n[1] 0.00 1.00 1.25 1.25\n",
        "structure(list(q = c(0L, 0.5, 0.75, 1), @ = c(0, 1, 1.25, 1.25)), row.names = c(NA, -4L))",
        "q <- c(0, 0.5, 0.75, 1)\n@ <- c(0, 1, 1.25, 1.25)\n",

        // MATLAB
        "% a curve\nq = [0 0.5 ...\n 0.75 1]';\n@ = [0; 1; 1.25; 1.25];\n",
        "q = [0 0.5 0.75 1]; @ = [0 1 1.25 1.25];\ncurve = [@' q'];",
        "a = [0;0.5;0.75;1]; b = [0;1;1.25;1.25];\nT = table(a, b, 'VariableNames', {'q', '@'});",
        "struct('q', [0 0.5 0.75 1], '@', [0 1 1.25 1.25])",
        "q =\n\n  Columns 1 through 3\n\n  0  0.5000  0.7500\n\n  Column 4\n\n  1\n\n@ =\n\n  0\n  1\n  1.25\n  1.25\n",
        "T =\n\n  4×2 table\n\n  q     @\n  ____  ____\n\n  0  0\n  0.5  1\n  0.75  1.25\n  1  1.25\n",
        "# name: q\n# type: matrix\n# rows: 1\n 0 0.5 0.75 1\n\n# name: @\n# type: matrix\n 0 1 1.25 1.25\n",

        // Mathematica
        """{{"q", "@"}, {0, 0}, {1/2, 1}, {3/4, 5/4}, {1, 5/4}}""",
        """{{"q", 0, 1/2, 3/4, 1}, {"@", 0, 1, 5/4, 5/4}}""",
        "(* Created with the Wolfram Language *)\n<|\"q\" -> {0., 5.*^-1, 0.75`20., 1}, \"@\" -> {0, 1, 5/4, 5/4}|>",
        "{<|q -> 0, @ -> 0|>, <|q -> 1/2, @ -> 1|>, <|q -> 3/4, @ -> 5/4|>, <|q -> 1, @ -> 5/4|>}",
        "(* {@, q} *)\n{{0, 0}, {1, 1/2}, {5/4, 3/4}, {5/4, 1}}",

        // Others
        """{"xlabel": "q", "ylabel": "@", "points": [[0, 0], [0.5, 1], [0.75, 1.25], [1, 1.25]]}""",
        "# x: q\n# y: @\n0 0\n0.5 1\n0.75 1.25\n1 1.25",
        "x = q, y = @\n0,0\n0.5,1\n0.75,1.25\n1,1.25",
    ];

    public static TheoryData<string> EachExport => [.. Exports];

    public static string WithRevenues(string export) => export.Replace("@", "R");

    [Theory]
    [MemberData(nameof(EachExport))]
    public void TheNameDecidesInEveryForm(string export)
    {
        var revenues = CurveText.Parse(WithRevenues(export));
        Assert.Equal(AsRevenues, CurveText.Shown(revenues));
        Assert.Empty(revenues.Notices);
        foreach (var name in new[] { "price", "v" })
        {
            var prices = CurveText.Parse(export.Replace("@", name));
            Assert.Equal(AsPrices, CurveText.Shown(prices));
            Assert.Contains("R = price × (1 − q)", Assert.Single(prices.Notices));
        }

        foreach (var name in new[] { "density", "zork" })
        {
            Assert.Contains(name, CurveText.Refusal(export.Replace("@", name)));
        }
    }

    [Theory]
    [InlineData("0,0.5,0.75,1\n0,1,1.25,1.25\n")]
    [InlineData("   0.0000000e+00   5.0000000e-01   7.5000000e-01   1.0000000e+00\n   0   1   1.25   1.25\n")]
    [InlineData("[0 0;0.5 1;0.75 1.25;1 1.25]")]
    [InlineData("[0 0.5 0.75 1;0 1 1.25 1.25]")]
    [InlineData("data = [0, 0\n0.5, 1\n0.75, 1.25\n1, 1.25];")]
    [InlineData("Var1,Var2\n0,0\n0.5,1\n0.75,1.25\n1,1.25")]
    [InlineData("\"V1\" \"V2\"\n\"1\" 0 0\n\"2\" 0.5 1\n\"3\" 0.75 1.25\n\"4\" 1 1.25\n")]
    [InlineData("     [,1] [,2] [,3] [,4]\n[1,]    0  0.5 0.75 1.00\n[2,]    0  1.0 1.25 1.25\n")]
    [InlineData("array([[0.  , 0.5 , 0.75, 1.  ],\n       [0.  , 1.  , 1.25, 1.25]])")]
    [InlineData("[0.   0.5  0.75 1.  ]\n[0.   1.   1.25 1.25]")]
    [InlineData("[0,0]\n[0.5,1]\n[0.75,1.25]\n[1,1.25]")]
    [InlineData("""{"0":{"0":0.0,"1":0.5,"2":0.75,"3":1.0},"1":{"0":0.0,"1":1.0,"2":1.25,"3":1.25}}""")]
    [InlineData("""{"0.0":0.0,"0.5":1.0,"0.75":1.25,"1.0":1.25}""")]
    [InlineData("Out[3]= {{0``15.9, 0}, {1/2, 1.`}, {7.5`20.*^-1, 125*^-2}, {1, 1.2\\\n5}}")]
    [InlineData("0.\t0.\n5.*^-1\t1\n3/4\t5/4\n1\t1.25`16.")]
    public void WithoutNamesQComesFirst(string text)
    {
        var file = CurveText.Parse(text);
        Assert.Equal(AsRevenues, CurveText.Shown(file));
        Assert.Empty(file.Notices);
    }

    [Theory]
    [InlineData("0,1\n0.0,0.0\n0.5,1.0\n0.75,1.25\n1.0,1.25", "line 1: \"0,1\" is taken as a header")]
    [InlineData("0,1\n1.0,1.25\n0.75,1.25\n0.5,1.0\n0.0,0.0", "line 1: \"0,1\" is taken as a header")]
    [InlineData(",0,1\n0,0.0,0.0\n1,0.5,1.0\n2,0.75,1.25\n3,1.0,1.25", "is taken as a header")]
    [InlineData("0,1,2,3\n0.0,0.5,0.75,1.0\n0.0,1.0,1.25,1.25", "is taken as a header")]
    [InlineData("0,0.0,0.0\n1,0.5,1.0\n2,0.75,1.25\n3,1.0,1.25", "the numbers of the rows")]
    public void NumberedColumnsAndRowsGetANotice(string text, string notice)
    {
        var file = CurveText.Parse(text);
        Assert.Equal(AsRevenues, CurveText.Shown(file));
        Assert.Contains(notice, Assert.Single(file.Notices));
    }

    [Theory]
    [InlineData("0,1\n0.5,1\n1,0", "0:1 0.5:1 1:0")]
    [InlineData("[0 2; 1 3]", "0:2 1:3")]
    [InlineData("[0 1; 2 3]'", "0:2 1:3")]
    [InlineData("[[0;1] [2;3]]", "0:2 1:3")]
    [InlineData("q,0,1\nR,2,3", "0:2 1:3")]
    public void ShortCurvesStandTheRightWayRound(string text, string points) =>
        Assert.Equal(points, CurveText.Shown(CurveText.Parse(text)));

    [Theory]
    [InlineData("[[0. 0.]\n [0.1 0.1]\n [0.2 0.2]\n ...\n [1. 0.]]", "line 4, column 2 ([3]): \"...\" stands for")]
    [InlineData("[0. 0.1 0.2 ...\n 0.8 0.9 1.]\n[0. 1. 2. ...\n 2. 1. 0.]", "\"...\" stands for")]
    [InlineData("q = [0 0.5 1];\nR = q .* (1 - q);", "line 2")]
    [InlineData("q = [0 0.5 1];\nR = sqrt([0 1 0]);", "\"sqrt\" is not read")]
    [InlineData("q = [0 0.5 1];\nR = [0 1 0];\nR = [0 1 1];", "\"R\" is given twice")]
    [InlineData("""{"q":[0,1],"R":[0,1],"R":[1,1]}""", "duplicate key \"R\"")]
    [InlineData("""{"q":{"0":0,"1":1},"R":{"0":0,"2":1}}""", "nothing here has the key \"1\"")]
    [InlineData("""{"0":{"0":0,"1":1},"1":{"0":1,"1":0}}""", "may number points or columns")]
    [InlineData("""{"q": zero 0; "R": 1}""", "only some of these values have names")]
    [InlineData("[[0,0],[0.5,,1],[1,0]]", "column 13")]
    [InlineData("[[0,0],[0.5,1],[1,0]", "is it truncated?")]
    [InlineData("[[0,0],[1,1]] and more", "trailing content")]
    [InlineData("0,0.5,0.75,1\n0,1,0", "line 2: this may be a curve on its side, with 4 points")]
    [InlineData("q,R\n0,0,0\n0,5,1\n1,0,0", "line 2: ambiguous")]
    public void WhatIsNoWholeTableIsRefused(string text, string reason) =>
        Assert.Contains(reason, CurveText.Refusal(text));

    [Fact]
    public void ALongCurveMayLieOnItsSideOrHaveAKeyForEachPoint()
    {
        var steps = Enumerable.Range(0, 2_001).ToList();
        List<string> q = steps.ConvertAll(i => $"{5 * i}.{new string('0', 30)}e-4");
        List<string> r = steps.ConvertAll(i => $"{i * (2_000 - i)}");
        static string Keyed(List<string> cells) => string.Join(',', cells.Select((cell, i) => $"\"{i}\":{cell}"));
        Assert.All(
            [$"{string.Join(',', q)}\n{string.Join(',', r)}", $"{{\"q\":{{{Keyed(q)}}},\"R\":{{{Keyed(r)}}}}}"],
            text => Assert.Equal(steps.Count, CurveText.Parse(text).Points.Count));
    }
}
