using Erm.Certificates;
using Erm.Certify.Ceilings;
using Erm.Certify.Verdicts;
using Erm.Solve.Ceilings;
using FsCheck;
using FsCheck.Fluent;
using Rationals;

namespace Erm.Tests.Ceilings;

public class MixtureSearchTests
{
    private static readonly Arbitrary<Shape> Shapes = Gen.Choose(0, 4)
        .SelectMany(kinks => Gen.Choose(-140, 140).ArrayOf((2 * kinks) + 1))
        .Select(tenths => new Shape(Array.ConvertAll(tenths, tenth => tenth / 10.0)))
        .ToArbitrary();

    [Theory]
    [InlineData(1, "mhr")]
    [InlineData(2, "mhr")]
    [InlineData(1, "regular")]
    [InlineData(2, "regular")]
    public void FloatingPointAgreesWithTheChecker(int samples, string word)
    {
        var @class = Enum.Parse<DistributionClass>(word, ignoreCase: true);
        var found = new FoundMixture([(0.3, Shape.Seeds[2].Prices(@class)), (0.7, Shape.Seeds[4].Prices(@class))], 0, 0);
        var exact = new Mixture(new(samples, @class), found.Rounded(), "found").Bound(48, CheckSettings.Quiet);
        var cells = Array.ConvertAll(found.Parts, part => (part.Chance, new FloatCells(part.Prices, 48)));
        Assert.Equal((double)exact.Share, 1 - new FloatSeller(samples, 48, cells, 1e-4).Regret, 0.002);
        var surcharge = found.Parts.Sum(part => part.Chance * FloatCells.Surcharge(part.Prices, samples));
        Assert.Equal(1, surcharge / 48 / 48 / (double)exact.Surcharge, 0.01);
    }

    [Fact]
    public void AnyShapeRoundsToAMixtureThatTheCheckerReads() => Seeded.ForAll(Shapes, shape =>
        Assert.All(Enum.GetValues<DistributionClass>(), @class =>
        {
            var (prices, other) = (shape.Prices(@class), Shape.Seeds[1].Prices(@class));
            var components = new FoundMixture([(1 / 3.0, prices), (1 / 3.0, other), (1 / 3.0, prices)], 0, 0).Rounded();
            Assert.True(components[0].Chance >= new Rational(2, 3));
            Assert.Null(Record.Exception(() => new Mixture(new(2, @class), components, "found")));
        }));

    [Fact]
    public void BendingAShapeAndCuttingTheBendOffGivesItBack()
    {
        var shape = new Shape([0.5, 1, -1, 2, 0]);
        Assert.All(shape.Bent().Select((bent, piece) => bent.Without(piece + 1)), back =>
            Assert.Equal(shape.Coordinates, back.Coordinates, (left, right) => Math.Abs(left - right) < 1e-9));
    }
}
