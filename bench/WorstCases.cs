using System.Numerics;
using Erm.Certificates;
using Erm.Certificates.Duals;
using Erm.Certificates.Milp;
using Erm.Certificates.Programs;
using Erm.Certify.Cases;
using Erm.Certify.Curves;
using Erm.Certify.Duals;
using Erm.Certify.Envelopes;
using Erm.Certify.Milp;
using Erm.Certify.Programs;
using Erm.Certify.Verdicts;
using Rationals;

namespace Erm.Bench;

/// <summary>
/// The dearest point, leaf and instance that we know below the limits, for the kinds about ERM on two samples. A file
/// costs the sum of its parts.
/// </summary>
internal sealed class WorstCases
{
    private const int Points = 12;
    private const int RandomCases = 400;

    private readonly Random random = new(1);

    public static void Run()
    {
        var cases = new WorstCases();
        Console.WriteLine("| Part | CPU seconds |\n|---|---|");
        cases.Witnesses();
        cases.Leaves();
        cases.Programs();
    }

    private static double Seconds(Action work)
    {
        var before = Environment.CpuUsage.UserTime;
        work();
        return (Environment.CpuUsage.UserTime - before).TotalSeconds;
    }

    private static void Row(string part, Action work, int parts = 1) =>
        Console.WriteLine(FormattableString.Invariant($"| {part} | {Seconds(work) / parts:G2} |"));

    private static double Refine(Case @case, int bisections, Arithmetic arithmetic = Arithmetic.Fast) =>
        Seconds(() => LeafBound.Refine(new Envelope(@case), arithmetic, bisections));

    private void Witnesses()
    {
        // Prices that rise by a large factor give each piece new partners, and the slowest logarithms.
        static CurvePoint Spread(int i) =>
            new(1 - Rational.Pow(new Rational(1, 3), i), Rational.Pow(new Rational(3, 5), i));
        var tiny = ExactText.PowerOfTen(-Limits.NumberExponent);
        (string Name, Func<int, CurvePoint> Point)[] curves =
        [
            ("short numbers", Spread),
            ("fractions of 1,000 digits", i => new(Lengthened(Spread(i).Q), Lengthened(Spread(i).R))),
            ("long decimals times 1e-1000", i => new(LongDecimal(i) * tiny, Lengthened(i * ((2 * Points) - i)))),
        ];
        foreach (var (name, point) in curves)
        {
            var curve = RevenueCurve.Create(
                [new(0, 0), .. Enumerable.Range(1, Points - 1).Select(point), new(1, 0)],
                (_, cause) => new InvalidOperationException(cause));
            ErmRevenue.Enclose(curve, 15);
            Row($"A witness's point: {name}, to 15 digits", () => ErmRevenue.Enclose(curve, 15), Points);
            Row("The same, to 2,000 digits", () => ErmRevenue.Enclose(curve, 2 * Limits.NumberDigits), Points);
        }
    }

    private void Leaves()
    {
        var deep = Enumerable.Range(0, 3).Select(uppers => CaseOf(Limits.TreeDepth, uppers / 2.0, 0.8)).ToList();
        var shallow = Enumerable.Range(0, RandomCases)
            .Select(_ => CaseOf(random.Next(8), random.NextDouble(), random.NextDouble()));
        var dearest = shallow.Concat(deep).Append(Case.Root).OrderByDescending(one => Refine(one, 1 << 9)).Take(8)
            .Concat(deep).MaxBy(one => Refine(one, 1 << 12))!;
        var deepest = deep.MaxBy(one => Refine(one, 0))!;
        Row("An envelope leaf of depth 500, with no bisection", () => Refine(deepest, 0));
        Row("The same, in rationals", () => Refine(deepest, 0, Arithmetic.Rational));
        Row("The dearest envelope leaf, at precision 14", () => Refine(dearest, 1 << Limits.LeafPrecision));
        Row("The same, at precision 8", () => Refine(dearest, 1 << 8));
        Row("The same, at precision 8 in rationals", () => Refine(dearest, 1 << 8, Arithmetic.Rational));
    }

    private void Programs()
    {
        // Strips of unrelated widths, in a case that decides no indicator.
        List<long> gauge = [0, .. Quantiles(MilpLimits.Strips - 1).Order(), Grid.One];
        var program = TightProgram.OfCase(Case.Root with { LowerPoints = [new(500_009, 1_009)] }, gauge);
        Row("An attested instance of 200 strips", () => CheckAttested(gauge));

        Linearisation model = null!;
        DualBound bound = null!;
        Row("An instance with duals of 200 strips: its rows", () => bound = new(model = Linearisation.Of(program)));
        foreach (var every in new[] { int.MaxValue, 500, 1 })
        {
            List<Multiplier> multipliers =
            [
                .. Enumerable.Range(1, model.RowCount / every)
                    .Select(i => new Multiplier((i * every) - 1, random.NextInt64())),
            ];
            var leaf = new BoxedLeaf(0, new BranchNode.Leaf(DualLimits.Bits, multipliers), []);
            Row(
                $"Its leaf with {multipliers.Count} multipliers",
                () => bound.Of(leaf, cause => new InvalidOperationException(cause)));
        }
    }

    /// <summary>Revenues that are 0 within the tolerance allow every bonus, and their exponents are long.</summary>
    private void CheckAttested(List<long> gauge)
    {
        var family = new MilpFamily.Tree([new TreeNode.Leaf(0)]);
        var incumbent = new Incumbent(
            0,
            gauge.ConvertAll(_ => random.NextInt64(1L << 56) * ExactText.PowerOfTen(random.Next(2) == 0 ? -30 : -1000)),
            new string('1', TightProgram.OfCase(Case.Root, gauge).Indicators.Count()));
        var log = new SolverLog("", new Rational(1, 10_000_000), 0, null, 0, 0, 0);
        var instance = new MilpInstance(
            1, (0, 1), gauge.ConvertAll(Grid.Value), log, SolverStatus.Solved, Rational.Zero, incumbent);
        InstanceCheck.Run(new MilpRun(family, Backend.Scip, Rational.Zero, null), Cover.Of(family, ""), instance, "");
    }

    /// <summary>Upper points just above a hill with a random peak, and lower points on a share of it.</summary>
    private Case CaseOf(int points, double shareOfUppers, double height)
    {
        var (peak, reach) = (random.NextInt64(1, Grid.One), Grid.One >> random.Next(20));
        double Hill(long q) => 1 - Math.Pow((q - peak) / (double)(q < peak ? peak : Grid.One - peak), 2);
        var root = Case.WithPeak(new PeakInterval(Math.Max(0, peak - reach), Math.Min(Grid.One, peak + reach)));
        return Quantiles(points).Aggregate(root, (one, q) => random.NextDouble() < shareOfUppers
            ? one with { UpperPoints = one.UpperPoints.Push(new(q, (long)Math.Ceiling(Hill(q) * Grid.One))) }
            : one with { LowerPoints = one.LowerPoints.Push(new(q, (long)(height * Hill(q) * Grid.One))) });
    }

    private IEnumerable<long> Quantiles(int count) =>
        Enumerable.Range(0, int.MaxValue).Select(_ => random.NextInt64(1, Grid.One)).Distinct().Take(count);

    private Rational Lengthened(Rational value)
    {
        var below = LongInteger(Limits.NumberDigits / 2);
        return new Rational(Exact.Floor(value * below), below).CanonicalForm;
    }

    private Rational LongDecimal(int whole) => whole + (LongInteger(980) * ExactText.PowerOfTen(-990));

    private BigInteger LongInteger(int digits) =>
        Enumerable.Range(1, digits - 3).Aggregate(BigInteger.One, (number, _) => (10 * number) + random.Next(10));
}
