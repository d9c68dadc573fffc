using Erm.Certificates;
using Erm.Certify.Ceilings;
using Erm.CommandLine;
using Erm.Output;
using FsCheck;
using FsCheck.Fluent;
using Rationals;

namespace Erm.Tests.Ceilings;

/// <summary>Lemmas 49 and 51, on masses and regrets of any shape.</summary>
public class CellGameTests
{
    private static readonly Rational[] Chances = [new(1, 4), new(3, 4)];

    // The masses are short enough for every product to be exact, even when a cell is cut in four.
    private static readonly Arbitrary<Cells[]> Games = Gen.Choose(1, 9).SelectMany(count =>
        (from masses in Gen.Elements(0, 0, 1, 5, 14).ArrayOf(count)
         from regrets in Gen.Choose(0, 4).ArrayOf(count + 2)
         select new Cells(
             Array.ConvertAll(masses, mass => mass * (Cells.Whole / 128)),
             Array.ConvertAll(regrets, regret => regret * (Cells.WholeRegret / 4)),
             1)).ArrayOf(Chances.Length)).ToArbitrary();

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void TheSearchFindsTheLeastRegretOfAllShifts(int samples) => Seeded.ForAll(
        Games, game => Assert.True(Least(samples, game) == InPlainFractions(samples, game)), tests: 60);

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void FinerGapsAndShiftsGainNothingOnStepFunctions(int samples) => Seeded.ForAll(Games, game =>
    {
        var finer = Array.ConvertAll(game, cells => new Cells(
            [.. cells.Masses.SelectMany(mass => Enumerable.Repeat(mass / 4, 4))],
            [.. cells.Regrets.SelectMany(regret => Enumerable.Repeat(regret, 4)).Skip(3).SkipLast(3)],
            1));
        Assert.True(Least(samples, finer) >= Least(samples, game));
    });

    [Theory]
    [InlineData(1, 3)]
    [InlineData(2, 4)]
    public void EachProductRoundsDown(int samples, long mass)
    {
        Cells[] game = [.. Chances.Select(_ => new Cells([mass], [7, 7, 7], 1))];
        Assert.True(Least(samples, game) < InPlainFractions(samples, game));
    }

    [Fact]
    public void TooManyProductsLeaveTheCheckUnfinished()
    {
        var cells = new Cells([1, 1, 1], [1, 2, 3, 4, 5], 1);
        using var progress = Terminal.Silent.Progress("", "");
        Rational Run(long limit) => new CellGame(1, [(1, cells)], "here", limit).LeastRegret(1, progress);
        Assert.True(Run(18) > 0);
        var refusal = Tool.AsRefusal(Assert.ThrowsAny<Exception>(() => Run(17)));
        Assert.Equal(ExitCode.Unfinished, refusal.Code);
        Assert.Equal("here: past the limit of 17 products on one lattice", refusal.Message);
    }

    private static Rational Least(int samples, Cells[] game)
    {
        using var progress = Terminal.Silent.Progress("", "");
        return new CellGame(samples, [.. Chances.Zip(game)], "").LeastRegret(threads: 2, progress);
    }

    /// <summary>Lemma 49 as it is written, with shifts well beyond those that the search tries.</summary>
    private static Rational InPlainFractions(int samples, Cells[] game)
    {
        var count = game[0].Masses.Length;
        Rational R(int gap, int shift) => Exact.Sum(
            from part in Chances.Zip(game)
            from cell in Enumerable.Range(gap, count - gap)
            select part.First * new Rational(part.Second.Masses[cell], Cells.Whole)
                * (samples == 1 ? 1 : new Rational(part.Second.Masses[cell - gap], Cells.Whole))
                * new Rational(part.Second.Regrets[Math.Clamp(cell + shift, -1, count) + 1], Cells.WholeRegret));
        return Exact.Sum(Enumerable.Range(0, samples == 1 ? 1 : count).Select(gap => (gap == 0 ? 1 : 2)
            * Enumerable.Range(-count - 3, (2 * count) + 7).Select(shift => R(gap, shift)).Aggregate(Exact.Min)));
    }
}
