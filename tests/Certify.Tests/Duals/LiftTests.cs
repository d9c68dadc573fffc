using Erm.Certify.Programs;
using Rationals;

namespace Erm.Tests.Duals;

public class LiftTests
{
    [Theory]
    [InlineData("upper", 6, 20)]
    [InlineData("paper", 7, 50)]
    [InlineData("tight", 8, 30)]
    [InlineData("tight on a case", 8, 120)]
    public void ACurveLiftsToAPointThatMeetsEveryRowAtItsOwnObjective(string program, int mostStrips, int tests) =>
        Seeded.ForAll(
            Lifted.Curves(program, mostStrips),
            placed =>
            {
                var point = program == "upper"
                    ? CurveInProgram.Interpolated(placed.Curve, placed.Program.Gauge.Strips)
                    : placed;
                var (lifted, ones) = (new Lifted(point), point.Ones);
                var (model, values) = (lifted.Model, lifted.Values);
                Assert.All(values, value => Assert.True(value >= 0 && value <= 1));
                Assert.All(model.W, w => Assert.True(w.Value.At(values) == (ones.Contains(w.Key) ? 1 : 0)));
                Assert.DoesNotContain(Enumerable.Range(0, model.RowCount), row => !(model.Row(row).At(values) >= 0));
                Assert.True(model.Objective().At(values) == point.Objective);
            },
            tests);

    // On this gauge the test of w(2, 0) is 3R₂/4 − R₁, and R₂ is held at 0.4.
    [Theory]
    [InlineData(299, 299, "1")]
    [InlineData(299, 300, "open")]
    [InlineData(300, 301, "open")]
    [InlineData(301, 301, "0")]
    public void TheEnvelopesDecideAnIndicatorOnlyWhereATieIsImpossible(int floor, int roof, string expected)
    {
        static Rational[] Through(int thousandths) => [0, new(thousandths, 1000), new(2, 5), 1, 0];
        var program = new TightProgram(Gauge.Uniform(4), (new(3, 4), 1), Through(floor), Through(roof));
        var w = Linearisation.Of(program).W[new Indicator(2, 0)];
        Assert.Equal(expected, w.Terms.Count > 0 ? "open" : $"{w.Constant}");
    }
}
