using Erm.Certificates;
using Erm.Certify.Cases;
using Erm.Certify.Classes;
using Rationals;

namespace Erm.Certify.Rules;

/// <summary>
/// Lemma 43 (MHR cases). A place q stands for z = q/(1 − q), and a height for (1 − q) times the price. Prices are
/// scaled to be 3/4 at the peak, which keeps every height below 1.
/// </summary>
internal static class MhrCase
{
    private const int Bits = 40;

    private static readonly Rational PeakPrice = new(3, 4);

    /// <summary>An MHR revenue peaks at a z of at most 1.</summary>
    public static Case Root { get; } = Case.WithPeak(new PeakInterval(0, Grid.One / 2));

    public static Envelope EnvelopeOf(Case @case)
    {
        var ((a, b), m) = (@case.Peak, Grid.Value(@case.Ceiling));
        GridPoint Above(long q, Rational height) => new(q, (long)Exact.Ceiling(PeakPrice * height * Grid.One));
        var atStart = Above(a, 1 - Grid.Value(a));
        var atEnd = new GridPoint(b, (long)Exact.Floor(PeakPrice * (Grid.One - b)));
        List<Roof> roofs = [new(new Line(atStart, Above(Grid.One, m)), a, Grid.One)];
        if (a > 0)
        {
            roofs.Add(new Roof(new Line(Above(0, 1 - (ZOf(a) / m)), atStart), 0, a));
        }

        return new Envelope(@case with
        {
            LowerPoints = @case.LowerPoints.Push(atEnd),
            UpperPoints = @case.UpperPoints.Push(atStart),
        }, roofs);
    }

    /// <summary>No curve of the case earns more at its peak.</summary>
    public static Rational PeakRevenue(Case @case) => PeakPrice * Exponential.OfMinus(ZOf(@case.Peak.Low), Bits).High;

    private static Rational ZOf(long q) => new(q, Grid.One - q);
}
