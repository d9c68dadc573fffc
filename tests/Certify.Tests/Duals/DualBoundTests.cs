using System.Collections.Immutable;
using System.Numerics;
using Erm.Certificates;
using Erm.Certificates.Duals;
using Erm.Certify.Duals;
using Erm.Certify.Programs;
using Rationals;

namespace Erm.Tests.Duals;

public class DualBoundTests
{
    [Theory]
    [InlineData("paper")]
    [InlineData("tight on a case")]
    public void NoMultipliersLiftTheBoundAboveACurveInTheBox(string program)
    {
        var random = new Random(20);
        Seeded.ForAll(
            Lifted.Curves(program, 5),
            point =>
            {
                var lifted = new Lifted(point);
                var (model, values) = (lifted.Model, lifted.Values);

                // Rows that hold with equality, and a box that fixes all it can, leave the least slack.
                var multipliers = Enumerable.Range(0, model.RowCount)
                    .Where(row => model.Row(row).At(values).IsZero)
                    .Select(row => new Multiplier(row, random.Next(100)));
                var box = values.Index().Where(one => one.Item == 0 || one.Item == 1)
                    .ToImmutableDictionary(one => one.Index, one => one.Item == 0 ? 0 : 1);
                Assert.True(Bound(model, new BranchNode.Leaf(12, [.. multipliers]), box) <= point.Objective);
            },
            tests: 15);
    }

    // The objective is (R₀ + 2R₁ + R₂)/8 + (⟨m₁·w⟩ + m₀ − ⟨m₀·w⟩)/2, and row 7 is R₁ − 1. The products come last.
    [Theory]
    [InlineData(0, null, "-0.5")]
    [InlineData(1, null, "-0.25")]
    [InlineData(2, null, "0")]
    [InlineData(3, null, "0")]
    [InlineData(3, 0, "0.25")]
    [InlineData(0, 1, "0")]
    public void TheBoundIsTheLeastOverTheBox(int quarters, int? middleRevenue, string expected)
    {
        var box = middleRevenue is { } value ? ImmutableDictionary<int, int>.Empty.Add(1, value) : [];
        var leaf = new BranchNode.Leaf(2, [new Multiplier(7, quarters)]);
        Assert.Equal(expected, ExactText.Format(Bound(Linearisation.Of(new UpperProgram(2, 2)), leaf, box)));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(-1)]
    public void ALongSumIsRoundedOnlyDownAndByLittle(int sign)
    {
        var terms = Enumerable.Range(1_000_000, 300).Select(below => new Rational(sign, below)).ToList();
        Assert.Equal(Exact.Sum(terms[..12]), DualBound.SumOrLess(terms[..12]));
        var lost = Exact.Sum(terms) - DualBound.SumOrLess(terms);
        Assert.True(lost > 0 && lost < new Rational(terms.Count, BigInteger.One << 128));
    }

    [Fact]
    public void UnrelatedDenominatorsLeaveTheBoundShortAndTrue()
    {
        var gauge = Enumerable.Range(0, 16).Select(i => (60_000L * i) + (37 * i * i)).Append(Grid.One).ToList();
        var model = Linearisation.Of(TightProgram.OfCase(Certify.Cases.Case.Root, gauge));
        var rows = Enumerable.Range(0, model.RowCount).ToList();
        var below = (model.Objective() - LinearForm.Sum(rows.Select(model.Row))).Collected();
        var exact = below.Constant + Exact.Sum(below.Terms.Select(term => Exact.Min(0, term.Weight)));
        var bound = Bound(model, new BranchNode.Leaf(0, rows.ConvertAll(row => new Multiplier(row, 1))), []);
        Assert.True(bound < exact && exact - bound < ExactText.PowerOfTen(-30));
        Assert.InRange(bound.Denominator.GetBitLength(), 1, 257);
    }

    private static Rational Bound(Linearisation model, BranchNode.Leaf leaf, ImmutableDictionary<int, int> box) =>
        new DualBound(model).Of(new BoxedLeaf(0, leaf, box), cause => new ArgumentException(cause));
}
