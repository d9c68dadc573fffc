using Erm.Certificates;
using Erm.Certificates.Milp;
using Erm.Certificates.Programs;
using Erm.Certify.Milp;
using Erm.Certify.Programs;
using Rationals;

namespace Erm.Tests.Paper;

/// <summary>A counterexample to each statement that docs/paper.md lists as misprinted.</summary>
public class MisprintTests
{
    private static readonly SampleCurve Triangle = SampleCurve.Through([new(new(1, 2), 1)]);

    // (con:Ropt3) prints R(qᵢ₊₁) − R(qᵢ) ≤ 0 before the peak, and ≥ 0 after it.
    [Fact]
    public void ThePrintedPeakConstraintsExcludeTheTriangle()
    {
        Assert.True(Triangle.At(new(1, 4)) - Triangle.At(0) > 0);
        Assert.True(Triangle.At(1) - Triangle.At(new(3, 4)) < 0);
        new CurveInProgram(Triangle, new PaperLowerProgram(Gauge.Uniform(4), 1)).AssertFeasible();
    }

    // (lem:fewError) prints "0-definite" with both corners equal to 1.
    [Fact]
    public void ACellThatIsZeroDefiniteAsPrintedBreaksCaseB()
    {
        (Rational From, Rational To) x = (new(7, 8), 1), y = (new(1, 5), new(3, 10));
        Assert.True(Triangle.ComparePrices(x.To, y.From) > 0 && Triangle.ComparePrices(x.From, y.To) > 0);

        // So φ = R(x) on the whole cell.
        Assert.True(Triangle.Mean(x.From, x.To) < (Triangle.At(y.From) + Triangle.At(y.To)) / 2);
    }

    // (opt:approx2) and (opt:lower) print w(i, j) ≥ w(i, j + 1) for 1 ≤ j < i + 1 ≤ n.
    [Fact]
    public void ThePrintedMonotonicityRangeNamesVariablesThatDoNotExist()
    {
        const int N = 4;
        var program = new UpperProgram(N, 1);
        var printed = (from i in Enumerable.Range(1, N - 1)
                       from j in Enumerable.Range(1, i)
                       select new Indicator(i - 1, j)).ToList();
        Assert.Equal(5, printed.Except(program.Indicators).Count());

        // It also leaves out the last row, where the inequality holds as well.
        Assert.DoesNotContain(new Indicator(N - 1, 1), printed);
        Assert.Contains((new Indicator(N - 1, 1), new Indicator(N - 1, 0)), program.Monotonicity);
    }

    // The proof of (lem:wMon) says that this is non-decreasing in x.
    [Fact]
    public void ThePriceTestItselfIsNotMonotone()
    {
        var y = new Rational(1, 10);
        string Test(Rational x) => ExactText.Format((Triangle.At(x) * (1 - y)) - (2 * Triangle.At(y) * (1 - x)));
        Assert.Equal(("0.7", "0.14"), (Test(new(1, 2)), Test(new(9, 10))));
    }

    // The proof of (thm:easyApprox) equates J(R/M) with (n − 1)/(n + 1)·J(R).
    [Fact]
    public void ScalingUpByThePeakRaisesTheIntegral()
    {
        const int N = 3;
        var highest = Gauge.Uniform(N).Points.Max(Triangle.At);
        var (low, high) = Triangle.Share();
        Assert.True(low / highest > new Rational(N - 1, N + 1) * high);
        Assert.True(high / highest <= new Rational(N + 1, N - 1) * low);
    }

    // The same proof says that a cell is definite for R if and only if it is for R's interpolant.
    [Fact]
    public void ACellInTheLastRowCanBeDefiniteForTheInterpolantAlone()
    {
        var curve = SampleCurve.Through([new(0, 1), new(new(9, 10), new(1, 4))]);
        var interpolant = CurveInProgram.Interpolated(curve, 2).Curve;
        Assert.True(curve.ComparePrices(1, 0) > 0);
        Assert.True(interpolant.ComparePrices(1, 0) < 0);
    }

    // The conclusion says that n = 80 certifies .5210. That is so only once the solver's gap has come off.
    [Theory]
    [InlineData("0.002", "0.5210")]
    [InlineData("0", "0.5222")]
    public void ThePapersMinimumAtEightyStripsGivesItsFigureAfterTheGap(string gap, string expected)
    {
        static Rational Number(string text) => ExactText.Parse(text, () => text);
        var least = File.ReadLines(Repository.PathOf("src/Solve/Report/Resources/paper-figures.csv")).Skip(1)
            .Min(row => Number(row.Split(',')[1]));
        var log = new SolverLog("CPLEX", 0, Number(gap), null, 0, 0, 0);
        var instance = new MilpInstance(49, (0, 0), [], log, SolverStatus.Solved, least, new Incumbent(least, [], ""));
        var cover = new UpperCover(new MilpFamily.Upper(80));
        Assert.Equal(expected, ExactText.RoundedDown(CheckedInstance.Of(cover, instance).Bound, 4));
    }

    // (sec:res) gives 0.61034985 for this curve, with an error of at most 10⁻⁶.
    [Fact]
    public void ThePrintedCurveDoesNotEstablishThePrintedUpperBound()
    {
        var run = ToolRun.Certify("eval", Repository.PathOf("tests/data/curve-k45.csv"), "--digits", "10", "--json");
        var enclosure = run.AssertSuccess().Json;
        Assert.Equal(("0.6103560327", "0.6103560328"), ((string?)enclosure["low"], (string?)enclosure["high"]));
    }
}
