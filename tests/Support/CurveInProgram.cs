using Erm.Certificates;
using Erm.Certificates.Programs;
using Erm.Certify.Cases;
using Erm.Certify.Programs;
using FsCheck;
using FsCheck.Fluent;
using Rationals;

namespace Erm.Tests;

/// <summary>
/// A curve, a program that accounts for it, and the point of that program which the lemmas assign to it.
/// </summary>
internal sealed record CurveInProgram(SampleCurve Curve, MilpProgram Program)
{
    private static readonly Gen<long> GridSteps = SampleCurve.Fractions.Select(q => (long)Exact.Floor(q * Grid.One));

    public IReadOnlyList<Rational> R { get; } = [.. Program.Gauge.Points.Select(Curve.At)];

    public HashSet<Indicator> Ones => [.. Program.Indicators.Where(IsOne)];

    public Rational Objective => Program.Objective(R, Ones);

    /// <summary>The lower programs, on the paper's gauges.</summary>
    public static Arbitrary<CurveInProgram> OnPaperGauges(Formulation formulation, int mostStrips) => Over(
        from n in Gen.Choose(MilpFamily.Lower.LeastStrips, mostStrips)
        from peaks in Gen.Elements(2, 3, 4, 8, 20, 500)
        from rule in Gen.Elements(GaugeRule.Uniform, GaugeRule.Square)
        from takesLater in Gen.Elements(false, true)
        select (Family: new MilpFamily.Lower(formulation, n, peaks, rule), TakesLater: takesLater),
        (curve, choice) =>
        {
            // A peak on the border of two intervals belongs to both.
            var position = curve.Peak * choice.Family.Peaks;
            var k = (int)(choice.TakesLater ? Exact.Floor(position) + 1 : Exact.Ceiling(position));
            return new(curve, new IntervalCover(choice.Family).Program(Math.Clamp(k, 1, choice.Family.Peaks)));
        });

    /// <summary>The tight program, on a random case that holds the curve, with a random gauge.</summary>
    public static Arbitrary<CurveInProgram> InCases(int mostStrips) => Over(
        from halvings in Gen.Choose(0, 12)
        from splits in Gen.Choose(0, 10).SelectMany(
            count => GridSteps.Zip(Gen.Elements(-90_000, -900, -1, 0, 1, 900, 90_000)).ListOf(count))
        from points in Gen.Choose(0, mostStrips).SelectMany(count => GridSteps.ListOf(count))
        from tail in Gen.Choose(0, 6)
        select (Halvings: halvings, Splits: splits, Points: points, Tail: tail),
        (curve, choice) =>
        {
            var @case = Case.Root;
            Case Child(TreeNode split, bool second) =>
                @case.Children(split, cause => new ArgumentException(cause))[second ? 1 : 0];
            for (var i = 0; i < choice.Halvings; i++)
            {
                var middle = (@case.Peak.Low + @case.Peak.High) / 2;
                @case = Child(new TreeNode.PeakSplit(middle), curve.Peak > Grid.Value(middle));
            }

            foreach (var (q, offset) in choice.Splits)
            {
                var revenue = curve.At(Grid.Value(q));
                var r = Math.Clamp((long)Exact.Floor(revenue * Grid.One) + offset, 0, Grid.One);
                @case = Child(new TreeNode.ValueSplit(new GridPoint(q, r)), revenue >= Grid.Value(r));
            }

            var tail = Enumerable.Range(2, choice.Tail).Select(halvings => (long)(Grid.One - (Grid.One >> halvings)));
            long[] gauge = [0, Grid.One, @case.Peak.Low, @case.Peak.High, .. choice.Points, .. tail];
            return new(curve, TightProgram.OfCase(@case, [.. gauge.Distinct().Order()]));
        });

    /// <summary>The upper program, with the curve replaced by its interpolant, scaled to maximum 1.</summary>
    public static CurveInProgram Interpolated(SampleCurve curve, int n)
    {
        var interpolant = SampleCurve.Through(Gauge.Uniform(n).Points.Select(q => new CurvePoint(q, curve.At(q))));
        return new(interpolant, new UpperProgram(n, 1 + (int)Exact.Floor(interpolant.Peak * n)));
    }

    public void AssertFeasible()
    {
        var ones = Ones;
        Assert.All(Program.Constraints, constraint => Assert.True(constraint.Slack.At(R) >= 0, constraint.Name));
        Assert.All(
            Program.Monotonicity, pair => Assert.True(!ones.Contains(pair.Lesser) || ones.Contains(pair.Greater)));
        Assert.All(Program.Indicators, w => Assert.True((ones.Contains(w) ? 1 : -1) * Program.Test(w).At(R) >= 0));
    }

    public override string ToString() =>
        $"{Curve} in a {Program.GetType().Name} with peak {Program.Peak} "
        + $"and gauge {string.Join(' ', Program.Gauge.Points)}";

    private static Arbitrary<CurveInProgram> Over<T>(Gen<T> choices, Func<SampleCurve, T, CurveInProgram> place)
    {
        // A smaller curve is placed afresh, by the same choices.
        var (pairs, sources) = (SampleCurve.With(choices), new Dictionary<CurveInProgram, (SampleCurve, T)>());
        CurveInProgram Place((SampleCurve Curve, T Choice) pair)
        {
            var placed = place(pair.Curve, pair.Choice);
            sources[placed] = pair;
            return placed;
        }

        return Arb.From(pairs.Generator.Select(Place), placed => pairs.Shrinker(sources[placed]).Select(Place));
    }

    // From the prices of the curve, and not from the program's own test.
    private bool IsOne(Indicator w)
    {
        var gauge = Program.Gauge;
        return Program switch
        {
            UpperProgram => Curve.ComparePrices(gauge.Middle(w.S), gauge.Middle(w.T)) > 0,
            PaperLowerProgram => Curve.ComparePrices(gauge[w.S], gauge[w.T]) > 0,
            _ when w.S > w.T => Curve.Price(gauge[w.S]) >= 2 * Curve.Price(gauge[w.T + 1]),
            _ => 2 * Curve.Price(gauge[w.S]) >= Curve.Price(gauge[w.T + 1]),
        };
    }
}
