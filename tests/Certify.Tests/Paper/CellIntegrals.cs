using Erm.Certificates;
using Rationals;

namespace Erm.Tests.Paper;

/// <summary>Exact means of a curve over strips and cells, computed apart from the checker's own formulas.</summary>
internal static class CellIntegrals
{
    public static Rational Mean(this SampleCurve curve, Rational from, Rational to) =>
        Exact.Sum(curve.Pieces(from, to).Select(piece => piece.Share * (piece.Low + piece.High) / 2));

    /// <summary>The mean of min(R(x), R(y)) over a cell, which is at most that of φ.</summary>
    public static Rational MeanOfMinimum(
        this SampleCurve curve, (Rational From, Rational To) x, (Rational From, Rational To) y) =>
        Exact.Sum(
            from first in curve.Pieces(x.From, x.To)
            from second in curve.Pieces(y.From, y.To)
            select first.Share * second.Share * MeanOfMinimum((first.Low, first.High), (second.Low, second.High)));

    /// <summary>By min(X, Y) = (X + Y − |X − Y|)/2, and the primitives of |t|.</summary>
    public static Rational MeanOfMinimum((Rational Low, Rational High) x, (Rational Low, Rational High) y)
    {
        static Rational Once(Rational t) => t * Rational.Abs(t) / 2;
        static Rational Twice(Rational t) => t * t * Rational.Abs(t) / 6;
        var (xWidth, yWidth) = (x.High - x.Low, y.High - y.Low);
        var distance = (xWidth.IsZero, yWidth.IsZero) switch
        {
            (true, true) => Rational.Abs(x.Low - y.Low),
            (true, false) => (Once(y.High - x.Low) - Once(y.Low - x.Low)) / yWidth,
            (false, true) => (Once(x.High - y.Low) - Once(x.Low - y.Low)) / xWidth,
            _ => (Twice(x.High - y.Low) - Twice(x.High - y.High) - Twice(x.Low - y.Low) + Twice(x.Low - y.High))
                / (xWidth * yWidth),
        };
        return (((x.Low + x.High + y.Low + y.High) / 4) - (distance / 2)).CanonicalForm;
    }

    private static IEnumerable<(Rational Share, Rational Low, Rational High)> Pieces(
        this SampleCurve curve, Rational from, Rational to)
    {
        List<Rational> ends = [from, .. curve.Points.Select(point => point.Q).Where(q => from < q && q < to), to];
        return ends.Zip(ends.Skip(1), (u, v) =>
            ((v - u) / (to - from), Exact.Min(curve.At(u), curve.At(v)), Exact.Max(curve.At(u), curve.At(v))));
    }
}
