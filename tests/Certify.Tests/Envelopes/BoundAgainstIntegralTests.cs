using Erm.Certificates;
using Erm.Certify.Cases;
using Erm.Certify.Envelopes;
using Erm.Certify.Verdicts;
using Rationals;

namespace Erm.Tests;

public class BoundAgainstIntegralTests
{
    [Theory]
    [InlineData(false, 400, 300)]
    [InlineData(true, 6, 25)]
    public void Lemmas7To11TheBoundNeverExceedsTheIntegral(bool rational, int bisections, int tests) => Seeded.ForAll(
        SampleCase.Any,
        sample =>
        {
            var bound = LeafBound.Refine(
                new Envelope(sample.Case), rational ? Arithmetic.Rational : Arithmetic.Fast, bisections);
            Assert.True(bound.Value <= sample.Curve.Share(digits: 20).Low);
        },
        tests);

    [Fact]
    public void TheBoundApproachesTheIntegralAsTheEnvelopesClose() => Seeded.ForAll(
        SampleCurve.Any,
        curve =>
        {
            var share = curve.Share(digits: 20);
            (int, Rational)[] steps = [(1 << 14, new(1, 5)), (1 << 7, new(1, 100)), (0, new(1, 10_000))];
            foreach (var (slack, tolerance) in steps)
            {
                var bound = LeafBound.Refine(new Envelope(Around(curve, slack)), Arithmetic.Fast, 1500).Value;
                Assert.True(share.Low - tolerance <= bound && bound <= share.Low,
                    $"slack {slack}: {(double)(share.Low - bound)}");
            }
        },
        tests: 40);

    /// <summary>A case whose points pass within the slack of the curve, beside its vertices and between them.</summary>
    private static Case Around(SampleCurve curve, int slack)
    {
        static long Down(Rational value, int less) => Math.Max(0, (long)Exact.Floor(value * Grid.One) - less);
        static long Up(Rational value, int more) => Math.Min(Grid.One, (long)Exact.Ceiling(value * Grid.One) + more);
        var quantiles = curve.Points.Zip(curve.Points.Skip(1))
            .SelectMany(piece =>
                new[] { Up(piece.First.Q, 0), Down((piece.First.Q + piece.Second.Q) / 2, 0), Down(piece.Second.Q, 0) })
            .ToList();
        return Case.WithPeak(new(Down(curve.Peak, slack), Up(curve.Peak, slack))) with
        {
            LowerPoints = [.. quantiles.Select(q => new GridPoint(q, Down(curve.At(Grid.Value(q)), slack)))],
            UpperPoints = [.. quantiles.Select(q => new GridPoint(q, Up(curve.At(Grid.Value(q)), slack)))],
        };
    }
}
