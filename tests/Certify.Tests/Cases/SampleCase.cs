using Erm.Certificates;
using Erm.Certify.Cases;
using FsCheck;
using FsCheck.Fluent;
using Rationals;

namespace Erm.Tests;

/// <summary>
/// A random curve, and a case that contains it: the end of a random walk down the checker's own splits.
/// </summary>
internal sealed record SampleCase(SampleCurve Curve, IReadOnlyList<SampleCase.Step> Steps)
{
    public static readonly Gen<long> Quantiles = Gen.OneOf(
        SampleCurve.Fractions.Select(q => (long)Exact.Floor(q * Grid.One)),
        Gen.Choose(0, Grid.Bits).Select(bits => (long)Grid.One - (1 << bits)),
        Gen.Elements(0L, 1, Grid.One / 2, Grid.One));

    private static readonly Gen<Step> AnyStep =
        from onPeak in Gen.Elements(true, false, false)
        from q in Quantiles
        from offset in Gen.Elements(0, 0, 1, 1, -1, 300, -300, 20_000, -20_000, 200_000, -200_000)
        select new Step(onPeak, q, offset);

    /// <summary>Shrinks by dropping splits and vertices.</summary>
    public static Arbitrary<SampleCase> Any => Arb.From(
        from curve in SampleCurve.Any.Generator
        from count in Gen.Choose(0, 24)
        from steps in AnyStep.ListOf(count)
        select new SampleCase(curve, steps),
        sample => sample.Steps
            .Select((_, dropped) => sample with { Steps = [.. sample.Steps.Where((_, i) => i != dropped)] })
            .Concat(SampleCurve.Any.Shrinker(sample.Curve).Select(curve => sample with { Curve = curve })));

    public Case Case => Steps.Aggregate(Case.Root, Descend);

    public static IReadOnlyList<Case> Children(Case parent, TreeNode split) =>
        parent.Children(split, cause => new InvalidOperationException(cause));

    public bool IsIn(Case @case) =>
        Grid.Value(@case.Peak.Low) <= Curve.Peak && Curve.Peak <= Grid.Value(@case.Peak.High)
        && @case.LowerPoints.All(point => HeightAt(point.Q) >= Grid.Value(point.R))
        && @case.UpperPoints.All(point => HeightAt(point.Q) <= Grid.Value(point.R));

    public Rational HeightAt(long q) => Curve.At(Grid.Value(q));

    public override string ToString() => $"{Curve} after {string.Join(", ", Steps)}";

    // Lemma 5 (cover): this throws if no child contains the curve.
    private Case Descend(Case parent, Step step)
    {
        long Near(Rational value) => Math.Clamp((long)Exact.Floor(value * Grid.One) + step.Offset, 0, Grid.One);
        if (step.OnPeak && !(parent.Peak.Low < Near(Curve.Peak) && Near(Curve.Peak) < parent.Peak.High))
        {
            return parent;
        }

        var children = Children(
            parent,
            step.OnPeak
                ? new TreeNode.PeakSplit(Near(Curve.Peak))
                : new TreeNode.ValueSplit(new(step.Q, Near(HeightAt(step.Q)))));
        return step.Q % 2 == 0 ? children.First(IsIn) : children.Last(IsIn);
    }

    /// <summary>A split that passes Offset steps of the grid from the curve's peak, or from its height at Q.</summary>
    internal sealed record Step(bool OnPeak, long Q, int Offset);
}
