using Erm.Certificates;
using Erm.Certificates.Programs;
using Erm.Certify.Programs;
using FsCheck.Fluent;
using Rationals;

namespace Erm.Tests.Paper;

/// <summary>
/// The lemmas behind the paper's lower program. The integral of φ over a cell has logarithms in it, so each lemma is
/// tested in its two exact steps: φ is at least some simpler function, and that function's mean is at least the bound.
/// </summary>
public class CellLemmaTests
{
    private static readonly Rational[] Inside = [new(1, 97), new(1, 2), new(96, 97)];

    // (con:Ropt1), (con:Ropt2), and (con:Ropt3) as corrected.
    [Fact]
    public void ThePeakConstraintsHold() => ForAll((curve, program, _) =>
    {
        var (a, b) = program.Peak;
        Assert.True(curve.At(a) >= a / b && curve.At(b) >= (1 - b) / (1 - a));
        Assert.All(program.Gauge.Points, q => Assert.True(curve.At(q) >= PaperLowerProgram.Minorant(program.Peak, q)));
        Assert.All(program.Gauge.Points.Zip(program.Gauge.Points.Skip(1)), strip => Assert.True(
            strip.Second <= a ? curve.At(strip.First) <= curve.At(strip.Second)
            : strip.First < b || curve.At(strip.First) >= curve.At(strip.Second)));
    });

    // (lem:diagbound)
    [Fact]
    public void TheDiagonalBoundsHold() => ForAll((curve, program, point) =>
    {
        for (var i = 0; i < program.Gauge.Strips; i++)
        {
            AssertPhi(curve, program, i, i, (phi, x, y) => phi >= Exact.Min(x, y));
            Assert.True(curve.MeanOfMinimum(Strip(program, i), Strip(program, i)) >= program.OnDiagonal(i).At(point.R));
        }
    });

    // (lem:nondiagbound), and with all five cases (cor:nondiagbound).
    [Theory]
    [InlineData('a')]
    [InlineData('b')]
    [InlineData('c')]
    [InlineData('d')]
    [InlineData('e')]
    public void TheOffDiagonalBoundsHold(char lemmaCase)
    {
        var cellsTested = 0;
        ForAll((curve, program, point) =>
        {
            var ones = point.Ones;
            foreach (var (i, j) in program.Blocks.Where(cell => CaseOf(program, ones, cell.I, cell.J) == lemmaCase))
            {
                var (x, y) = (Strip(program, i), Strip(program, j));
                AssertPhi(curve, program, i, j, (phi, atX, atY) =>
                    lemmaCase switch { 'a' => phi == atX, 'b' => phi == atY, _ => phi >= Exact.Min(atX, atY) });
                var mean = lemmaCase switch
                {
                    'a' => curve.Mean(x.From, x.To),
                    'b' => curve.Mean(y.From, y.To),
                    _ => curve.MeanOfMinimum(x, y),
                };
                Assert.True(mean >= program.OffDiagonal(i, j, ones).At(point.R), $"cell ({i}, {j})");
                cellsTested++;
            }
        });
        Assert.True(cellsTested >= 30, $"only {cellsTested} cells");
    }

    // (cor:nondiagbound)
    [Fact]
    public void TheCubicOfTheCorollaryIsTheBoundOfTheCellsCase() => ForAll((_, program, point) =>
    {
        var ones = point.Ones;
        foreach (var (i, j) in program.Blocks)
        {
            var (far, near) = (ones.Contains(new(i + 1, j)) ? 1 : 0, ones.Contains(new(i, j + 1)) ? 1 : 0);
            var cubic = ((point.R[i] + point.R[i + 1]) / 2 * far * near)
                + ((point.R[j] + point.R[j + 1]) / 2 * (1 - far) * (1 - near))
                + (program.Indefinite(i, j).At(point.R) * far * (1 - near));
            Assert.Equal(0, (1 - far) * near);
            Assert.True(cubic == program.OffDiagonal(i, j, ones).At(point.R));
        }
    });

    [Fact]
    public void TheExpectedMinimumOfCaseEAgreesWithItsClosedForm() => Seeded.ForAll(
        SampleCurve.Fractions.Four().ToArbitrary(),
        ends =>
        {
            var x = (Exact.Min(ends.Item1, ends.Item2), Exact.Max(ends.Item1, ends.Item2));
            var y = (Exact.Min(ends.Item3, ends.Item4), Exact.Max(ends.Item3, ends.Item4));
            Assert.True(PaperLowerProgram.MeanOfMinimum(x, y) == CellIntegrals.MeanOfMinimum(x, y));
        },
        tests: 300);

    private static void ForAll(Action<SampleCurve, PaperLowerProgram, CurveInProgram> assertions) => Seeded.ForAll(
        CurveInProgram.OnPaperGauges(Formulation.Paper, 9),
        point => assertions(point.Curve, (PaperLowerProgram)point.Program, point));

    private static char CaseOf(PaperLowerProgram program, HashSet<Indicator> ones, int i, int j) =>
        ones.Contains(new(i, j + 1)) ? 'a'
        : !ones.Contains(new(i + 1, j)) ? 'b'
        : program.Gauge[i + 1] <= program.Peak.Low ? 'c'
        : program.Gauge[j] >= program.Peak.High ? 'd'
        : 'e';

    private static (Rational From, Rational To) Strip(MilpProgram program, int i) =>
        (program.Gauge[i], program.Gauge[i + 1]);

    private static void AssertPhi(
        SampleCurve curve, MilpProgram program, int i, int j, Func<Rational, Rational, Rational, bool> holds)
    {
        IEnumerable<Rational> In(int strip) =>
            Inside.Select(along => program.Gauge[strip] + (along * program.Gauge.Width(strip)));
        Assert.All(
            from x in In(i) from y in In(j) where y <= x select (X: x, Y: y),
            pair => Assert.True(holds(curve.Phi(pair.X, pair.Y), curve.At(pair.X), curve.At(pair.Y))));
    }
}
