using Erm.Certificates;
using Erm.Certify.Cases;
using Erm.Certify.Programs;
using Rationals;

namespace Erm.Tests.Milp;

/// <summary>
/// The solver is given the checker's own programs, so a row that is a little too tight would attest a false bound.
/// Each program is evaluated at one point in general position. The pinned values guard against change; the
/// evidence for Lemmas 14 to 16 is in their properties.
/// </summary>
public class PinnedProgramTests
{
    private const long Sixteenth = Grid.One / 16;

    private static readonly Rational[] Revenues = Fractions(100, 7, 41, 73, 97, 89, 53, 11);

    [Theory]
    [InlineData("upper", 20, "2037/400", 15, "2867/240", "1231/1800")]
    [InlineData("paper", 26, "2101790277/370562500", 21, "54569/1600", "3507359/6504960")]
    [InlineData("tight", 41, "576864852631/69854400000", 16, "-827947/27720", "112321/184320")]
    [InlineData("case", 36, "218622138266494736237/30305289240576000000", 16, "-883041/30800", "557557/921600")]
    public void AProgramHasTheRowsAndObjectiveOfItsLemma(
        string name, int constraints, string squaredSlacks, int indicators, string weightedTests, string objective)
    {
        var program = Program(name);
        var slacks = program.Constraints.Select(constraint => constraint.Slack.At(Revenues)).ToList();
        var tests = program.Indicators.Select(w => program.Test(w).At(Revenues)).ToList();
        var ones = program.Indicators.Where((_, i) => tests[i] > 0).ToHashSet();
        Assert.Equal((constraints, indicators), (slacks.Count, tests.Count));
        Assert.Equal(Number(squaredSlacks), Exact.Sum(slacks.Select(slack => slack * slack)));
        Assert.Equal(Number(weightedTests), Exact.Sum(tests.Select((test, i) => (i + 1) * test)));
        Assert.Equal(Number(objective), program.Objective(Revenues, ones));
    }

    private static MilpProgram Program(string name) => name switch
    {
        "upper" => new UpperProgram(6, 4),
        "paper" => new PaperLowerProgram(new Gauge(Fractions(16, 0, 2, 5, 7, 10, 14, 16)), 2),
        "tight" => TightProgram.OfPeak(new Gauge(Fractions(16, 0, 2, 5, 7, 10, 14, 16)), 2),
        _ => TightProgram.OfCase(
            new Case(
                new(0, 8 * Sixteenth),
                Grid.One,
                [new(14 * Sixteenth, 6 * Sixteenth)],
                [new(14 * Sixteenth, 7 * Sixteenth)]),
            Array.ConvertAll([0, 2, 5, 8, 10, 14, 16], sixteenths => sixteenths * Sixteenth)),
    };

    private static Rational[] Fractions(int below, params int[] above) =>
        Array.ConvertAll(above, numerator => new Rational(numerator, below));

    private static Rational Number(string text) => ExactText.Parse(text, () => text);
}
