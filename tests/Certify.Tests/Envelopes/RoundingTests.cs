using Erm.Certificates;
using Erm.Certify.Cases;
using Erm.Certify.Envelopes;
using FsCheck.Fluent;
using Rationals;
using static Erm.Certify.Envelopes.RationalStripBound;

namespace Erm.Tests;

/// <summary>
/// Lemma 11, with no slack. Lemmas 9 and 10 leave the cells, intervals and means open, so the test takes those that the
/// integer form chose, confirms that they are allowed, and redoes the rest in fractions.
/// </summary>
public class RoundingTests
{
    private static readonly Rational ValueUnit = new(1, 1L << 43);

    [Fact]
    public void Lemma11OnIdenticalCellsTheIntegerFormNeverExceedsTheRationalOne() => Seeded.ForAll(
        SampleCase.Any.Generator.Zip(SampleCase.Quantiles.Zip(Gen.Choose(0, 18))).ToArbitrary(),
        sample =>
        {
            var (within, (q, bits)) = sample;
            var envelope = new Envelope(within.Case);
            var u = Math.Min(q, Grid.One - 1);
            var v = Math.Min(
                Math.Min(u + (1 << bits), Envelope.PieceAt(envelope.Lower, u).Right.Q),
                u < Grid.One / 2 ? Grid.One / 2 : Grid.One);
            var (plain, cells) = (new RationalStripBound(envelope), new List<Cell>());
            Edge Redone(IntegerStripBound.Edge edge) =>
                new(Allowed(plain, envelope, u, edge.Left), Allowed(plain, envelope, v, edge.Right));
            var fast = new IntegerStripBound(envelope)
            {
                OnFinalCell = (bottom, top, bounds) =>
                {
                    cells.Add(CellBetween(Redone(bottom), Redone(top)));
                    Assert.True(bounds.Left * ValueUnit <= cells[^1].Left);
                    Assert.True(bounds.Right * ValueUnit <= cells[^1].Right);
                },
            }.Over(u, v);

            AssertCover(envelope, u, v, cells);
            var ends = cells.Min(cell => cell.Left) + cells.Min(cell => cell.Right);
            Assert.True(new Rational(fast, IStripBound.Scale) <= Exact.Max(0, Grid.Value(v - u) * ends));
        },
        tests: 300);

    /// <summary>The cells stack up without a gap, from between 0 and L to the roof or above.</summary>
    private static void AssertCover(Envelope envelope, long u, long v, List<Cell> cells)
    {
        static (Rational Left, Rational Right) Heights(Edge edge) => (edge.Left.R, edge.Right.R);
        var stack = cells.OrderBy(cell => (Heights(cell.Bottom), Heights(cell.Top))).ToList();
        var (floor, roof) = (Envelope.PieceAt(envelope.Lower, u), envelope.RoofOver(u, v));
        var (bottom, top) = (Heights(stack[0].Bottom), Heights(stack[^1].Top));
        Assert.True(0 <= bottom.Left && bottom.Left <= floor.At(u) && 0 <= bottom.Right && bottom.Right <= floor.At(v));
        Assert.True(top.Left >= roof.At(u) && top.Right >= roof.At(v));
        Assert.All(stack, cell =>
            Assert.True(cell.Bottom.Left.R <= cell.Top.Left.R && cell.Bottom.Right.R <= cell.Top.Right.R));
        Assert.All(stack.Zip(stack.Skip(1)), pair => Assert.Equal(Heights(pair.First.Top), Heights(pair.Second.Bottom)));
    }

    /// <summary>The corner with the integer form's intervals and means, and with its mass and ρ exact.</summary>
    private static Corner Allowed(RationalStripBound plain, Envelope envelope, long q, IntegerStripBound.Corner corner)
    {
        var (exact, lower) = (plain.CornerAt(Grid.Value(q), Grid.Value(corner.R)), new RationalPolyline(envelope.Lower));
        Gain? Within(IntegerStripBound.Gain chosen, Gain? widest)
        {
            if (chosen.Length == 0)
            {
                return null;
            }

            var (start, length, mean) = (Grid.Value(chosen.Start), Grid.Value(chosen.Length), Grid.Value(chosen.Mean));
            Assert.NotNull(widest);
            Assert.True(length > 0 && widest.Start <= start && start + length <= widest.Start + widest.Length);
            Assert.True(mean >= 0 && (mean + exact.R) * length <= lower.AreaUpTo(start + length) - lower.AreaUpTo(start));
            return new Gain(start, length, mean, (1 - Grid.Value(q)) / (1 - start));
        }

        return exact with
        {
            FromHigher = Within(corner.FromHigher, exact.FromHigher),
            FromLower = Within(corner.FromLower, exact.FromLower),
        };
    }
}
