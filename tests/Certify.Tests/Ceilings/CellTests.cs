using Erm.Certificates;
using Erm.Certify.Ceilings;
using Erm.Certify.Classes;
using Erm.Certify.Curves;
using FsCheck.Fluent;
using Rationals;

namespace Erm.Tests.Ceilings;

/// <summary>Lemma 50.</summary>
public class CellTests
{
    private const int Bits = 200;

    [Fact]
    public void NoMassIsAboveTheChanceOfItsCellOrTwoUnitsBelow() => ForAllCells(20, (buyers, steps, cells) =>
    {
        var (count, top) = (cells.Masses.Length, buyers.Exact.Curve.Price(1) * steps * steps);
        var sales = Enumerable.Range(0, count + 1)
            .Select(edge => top * Exponential.OfMinus(new(count - edge, steps), Bits))
            .Select(price => new Enclosure(Sale(buyers, price.High).Low, Sale(buyers, price.Low).High))
            .ToList();
        Assert.All(cells.Masses, (mass, cell) => Assert.True(
            (sales[cell].High - sales[cell + 1].Low) * Cells.Whole is var most && mass <= most && most < mass + 2));
        Assert.True(cells.Masses.Sum() >= (1 - new Rational(2, steps * steps)) * Cells.Whole);
    });

    [Fact]
    public void NoRegretIsAboveTheMeanOnItsCellEvenFarOutsideTheLattice() => ForAllCells(60, AssertRegrets);

    [Fact]
    public void NorIsItWhereSalesDropOffInsideACell()
    {
        // A plain chord would pass under S wherever the second kink is late in its cell.
        var buyers = SampleBuyers.Of(DistributionClass.Regular, "0,0 1,2 3,2.5;.001");
        Assert.All(Enumerable.Range(4, 8), steps =>
            AssertRegrets(buyers, steps, Cells.Of(buyers.Exact, steps, Cells.Edges(steps))));
    }

    [Fact]
    public void APeakAboveTheLatticeLeavesNoRegretThere()
    {
        // The revenue is 1/2 at z = 1, and tends to 1 only at the kink, far beyond the top price of 16.
        var cells = Cells.Of(SampleBuyers.Of(DistributionClass.Regular, "0,0 999,999;.001").Exact, 4, Cells.Edges(4));
        Assert.Equal(0, cells.Regrets[^1]);
        Assert.True(cells.Optimum <= new Rational(16, 17));
    }

    private static void AssertRegrets(SampleBuyers buyers, int steps, Cells cells)
    {
        var count = cells.Masses.Length;
        Assert.InRange((double)cells.Optimum / buyers.Optimum, 1 - (2.0 / steps / steps), 1 + 1e-15);
        foreach (var cell in Enumerable.Range(-8 * steps, count + (16 * steps)))
        {
            var from = Math.Log(steps * steps) - ((double)(count - cell) / steps);
            var regret = Math.Max(0, 1 - (buyers.ShareIntegral(from, from + (1.0 / steps)) * steps));
            Assert.InRange(cells.Regrets[Math.Clamp(cell, -1, count) + 1], 0, regret * Cells.WholeRegret);
        }
    }

    private static void ForAllCells(int tests, Action<SampleBuyers, int, Cells> assertions) => Seeded.ForAll(
        SampleBuyers.Any.Generator.Zip(Gen.Choose(4, 11)).ToArbitrary(),
        pair => assertions(pair.Item1, pair.Item2, Cells.Of(pair.Item1.Exact, pair.Item2, Cells.Edges(pair.Item2))),
        tests);

    private static Enclosure Sale(SampleBuyers buyers, Rational price)
    {
        var z = buyers.Exact.Curve.Pieces.Select(piece => piece.Start.Z + ((price - piece.Start.P) / piece.Slope))
            .Aggregate(Rational.Zero, Exact.Max);
        return buyers.Class == DistributionClass.Mhr ? Exponential.OfMinus(z, Bits) : Enclosure.Exactly(1 / (1 + z));
    }
}
