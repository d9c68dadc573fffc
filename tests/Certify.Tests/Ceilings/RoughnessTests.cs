using Erm.Certificates;
using Erm.Certify.Ceilings;
using Rationals;

namespace Erm.Tests.Ceilings;

public class RoughnessTests
{
    private const int Fine = 128;

    [Fact]
    public void TheDensityVariesAndTheShareSlopesNoMoreThanStated() => Seeded.ForAll(
        SampleBuyers.Any,
        buyers =>
        {
            var (variation, steepness) = Of(buyers);
            var points = Enumerable.Range(-8 * Fine, 16 * Fine).Select(point => (double)point / Fine).ToList();
            IEnumerable<double> Changes(Func<double, double> function) =>
                points.Select(x => Math.Abs(function(x + (1.0 / Fine)) - function(x)));
            Assert.InRange(Changes(buyers.Density).Sum(), 0, (double)variation);
            Assert.InRange(Changes(buyers.Share).Max() * Fine, 0, (double)steepness);
        },
        tests: 60);

    [Fact]
    public void AveragingOverCellsMovesASellersShareByLessThanTheSurcharge() => Seeded.ForAll(
        SampleBuyers.Any,
        buyers =>
        {
            // One seller with one sample, and one with two who posts the lower if it is near the higher.
            double Earned(int samples, int steps)
            {
                var starts = Enumerable.Range(-6 * Fine / 4, 12 * Fine / 4)
                    .Select(point => Math.Floor(point * 4.0 / Fine * steps) / steps).ToList();
                var f = starts.ConvertAll(x => buyers.Mass(x, x + (1.0 / steps)) * steps * 4 / Fine);
                var e = starts.ConvertAll(x => buyers.ShareIntegral(x, x + (1.0 / steps)) * steps);
                return Enumerable.Range(5, f.Count - 5).Sum(high => samples == 1 ? f[high] * e[high - 5]
                    : Enumerable.Range(0, high).Sum(low => 2 * f[high] * f[low] * e[high - low < 20 ? low : high - 5]));
            }

            Assert.All([1, 2], samples => Assert.InRange(
                Math.Abs(Earned(samples, Fine / 4) - Earned(samples, 8)),
                0,
                (double)Of(buyers).Surcharge(samples) / 64));
        },
        tests: 20);

    [Theory]
    [InlineData("0,0;1", "1", "2", "2")]
    [InlineData("0,1;1/4", "1", "10", "4")]
    [InlineData("0,0 1,2;1/8", "1", "19/2", "8")]
    [InlineData("0,1 1,2 3,3;1/2", "3/4", "5", "8/3")]
    public void TheConstantsAreTheLemmas(string text, string optimum, string variation, string steepness)
    {
        var found = Roughness.Of(SampleBuyers.Of(DistributionClass.Regular, text).Exact, Written.Number(optimum));
        Assert.True(found.Variation == Written.Number(variation), $"T is {found.Variation}");
        Assert.True(found.Steepness == Written.Number(steepness), $"L is {found.Steepness}");
    }

    [Fact]
    public void AnMhrDensityFallsAsTheSaleItself()
    {
        // The one jump is 2·(1/e)·(4 − 1/2).
        var found = Roughness.Of(SampleBuyers.Of(DistributionClass.Mhr, "0,0 1,2;1/4").Exact, 1);
        Assert.Equal(2 + (14 / Math.E), (double)found.Variation, 1e-9);
    }

    [Fact]
    public void AJumpThatIsNoMultipleOfTheUnitRoundsUp() => Assert.True(
        Roughness.Of(SampleBuyers.Of(DistributionClass.Regular, "0,1;3").Exact, 3).Variation > new Rational(8, 3));

    [Theory]
    [InlineData(1, "35/4")]
    [InlineData(2, "155/4")]
    public void TheSurchargeIsTheLemmas(int samples, string expected) =>
        Assert.True(new Roughness(5, 7).Surcharge(samples) == Written.Number(expected));

    private static Roughness Of(SampleBuyers buyers) =>
        Roughness.Of(buyers.Exact, Cells.Of(buyers.Exact, 8, Cells.Edges(8)).Optimum);
}
