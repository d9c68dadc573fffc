using Erm.Certificates;
using Rationals;
using static Erm.Certify.Programs.LinearForm;

namespace Erm.Certify.Programs;

/// <summary>Lemma 14 (the paper's lower program, opt:lower), for curves that peak in strip opt of the gauge.</summary>
internal sealed class PaperLowerProgram(Gauge gauge, int opt) : MilpProgram(gauge, gauge[opt], gauge[opt + 1])
{
    /// <summary>w(s, t) is 1 where ERM posts the higher of the samples at points s and t of the gauge.</summary>
    public override IEnumerable<Indicator> Indicators => Triangle(Gauge.Strips + 1);

    /// <summary>The blocks (i, j) below the diagonal.</summary>
    public IEnumerable<(int I, int J)> Blocks => Triangle(Gauge.Strips).Select(block => (block.S, block.T));

    /// <summary>What the blocks on the diagonal add to the objective.</summary>
    public LinearForm Diagonal => Sum(Enumerable.Range(0, Gauge.Strips).Select(i => Area(i, i) * OnDiagonal(i)));

    protected override IEnumerable<Constraint> PeakConstraints =>
    [
        new($"the peak constraint on R[{opt}]", R(opt) - Minorant(Peak, Peak.Low)),
        new($"the peak constraint on R[{opt + 1}]", R(opt + 1) - Minorant(Peak, Peak.High)),
        .. RiseAndFall(),
    ];

    /// <summary>
    /// Lemma 13 (peak constraints): R(q) is at least this, for q not strictly inside the peak interval.
    /// </summary>
    public static Rational Minorant((Rational Low, Rational High) peak, Rational q) =>
        (q <= peak.Low ? q / peak.High : (1 - q) / (1 - peak.Low)).CanonicalForm;

    /// <summary>
    /// The corners of a block that are farthest from the diagonal, and nearest. On the diagonal w is 0.
    /// </summary>
    public static (Indicator Far, Indicator Near) Corners(int i, int j) => (new(i + 1, j), new(i, j + 1));

    public override LinearForm Test(Indicator w) => PriceTest(Gauge[w.S], R(w.S), Gauge[w.T], R(w.T));

    public override Rational Objective(IReadOnlyList<Rational> revenues, IReadOnlySet<Indicator> ones) =>
        Diagonal.At(revenues)
        + (2 * Exact.Sum(
            Blocks.Select(block => Area(block.I, block.J) * OffDiagonal(block.I, block.J, ones).At(revenues))));

    public Rational Area(int i, int j) => (Gauge.Width(i) * Gauge.Width(j)).CanonicalForm;

    /// <summary>A lower bound on the mean of φ over block (i, i).</summary>
    public LinearForm OnDiagonal(int i) =>
        i == opt ? Rational.Zero : new Rational(1, 3) * (R(i) + R(i + 1) + R(i < opt ? i : i + 1));

    /// <summary>A lower bound on the mean of φ over block (i, j), for j &lt; i.</summary>
    public LinearForm OffDiagonal(int i, int j, IReadOnlySet<Indicator> ones)
    {
        var (far, near) = Corners(i, j);
        return ones.Contains(far) != ones.Contains(near) ? Indefinite(i, j) : Gauge.Mean(ones.Contains(far) ? i : j);
    }

    /// <summary>Cases (c), (d) and (e): the bound that holds whichever sample ERM posts.</summary>
    public LinearForm Indefinite(int i, int j) =>
        i < opt ? Gauge.Mean(j) : j > opt ? Gauge.Mean(i) : MeanOfMinimum(MinorantRange(i), MinorantRange(j));

    /// <summary>
    /// E min(X, Y) = ∫ Pr(X > t)·Pr(Y > t) dt, for independent X and Y that are uniform on their ranges.
    /// </summary>
    public static Rational MeanOfMinimum((Rational Low, Rational High) x, (Rational Low, Rational High) y)
    {
        static Rational Above((Rational Low, Rational High) range, Rational t) =>
            t < range.Low ? 1 : t < range.High ? (range.High - t) / (range.High - range.Low) : 0;
        return Quadrature.Integral(t => Above(x, t) * Above(y, t), 0, 1, x.Low, x.High, y.Low, y.High);
    }

    private (Rational Low, Rational High) MinorantRange(int strip)
    {
        var (left, right) = (Minorant(Peak, Gauge[strip]), Minorant(Peak, Gauge[strip + 1]));
        return (Exact.Min(left, right), Exact.Max(left, right));
    }
}
