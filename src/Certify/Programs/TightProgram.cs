using Erm.Certificates;
using Erm.Certify.Cases;
using Rationals;
using static Erm.Certify.Programs.LinearForm;

namespace Erm.Certify.Programs;

/// <summary>
/// Lemma 16 (the tight program), for curves that peak in an interval whose ends are points of the gauge, and lie
/// between Floor and Roof at each point.
/// </summary>
internal sealed class TightProgram(Gauge gauge, (Rational Low, Rational High) peak, Rational[] floor, Rational[] roof)
    : MilpProgram(gauge, peak.Low, peak.High)
{
    public IReadOnlyList<Rational> Floor => floor;

    public IReadOnlyList<Rational> Roof => roof;

    /// <summary>
    /// w(i, j) is 1 where ERM posts partner i against all of strip j. It exists where their block has some area in
    /// which the fallback is the strip's revenue. The last strip has none, since its price has no bound.
    /// </summary>
    public override IEnumerable<Indicator> Indicators =>
        from i in Enumerable.Range(0, Gauge.Strips)
        from j in Enumerable.Range(0, Gauge.Strips - 1)
        where i != j && (i > j ? 2 * Gauge[i] < Gauge[j + 1] + 1 : Gauge[i] + 1 < 2 * Gauge[j + 1])
        select new Indicator(i, j);

    /// <summary>Lemma 4 (fallback): 2∫R̄(q)·((1 − q)/2 + max(0, 2q − 1)) dq.</summary>
    public LinearForm Fallback => Sum(Enumerable.Range(0, Gauge.Strips).Select(j =>
    {
        static Rational Share(Rational q) => ((1 - q) / 2) + Exact.Max(0, (2 * q) - 1);
        var mass = Quadrature.Integral(Share, Gauge[j], Gauge[j + 1], new Rational(1, 2));
        var moment = Quadrature.Integral(q => q * Share(q), Gauge[j], Gauge[j + 1], new Rational(1, 2));
        return 2 * mass * Gauge.Interpolate(j, moment / mass);
    }));

    protected override IEnumerable<Constraint> PeakConstraints =>
    [
        .. floor.Select((least, i) => new Constraint($"the lower envelope at R[{i}]", R(i) - least)),
        .. roof.Select((most, i) => new Constraint($"the upper envelope at R[{i}]", most - R(i))),
        .. RiseAndFall(),
        .. Peak.Low > 0 && Peak.High < 1
            ? new[] { Peak.Low, (Peak.Low + Peak.High) / 2, Peak.High }.Select(PeakCut)
            : [],
    ];

    /// <summary>The curves that peak in strip opt of the gauge.</summary>
    public static TightProgram OfPeak(Gauge gauge, int opt)
    {
        var peak = (gauge[opt], gauge[opt + 1]);
        return new TightProgram(
            gauge,
            peak,
            [.. gauge.Points.Select(q => PaperLowerProgram.Minorant(peak, q))],
            [.. gauge.Points.Select(_ => Rational.One)]);
    }

    /// <summary>
    /// Lemma 7 (envelopes): the curves of a case with ceiling 1, on a gauge given in steps of the grid.
    /// </summary>
    public static TightProgram OfCase(Case @case, IReadOnlyList<long> gauge)
    {
        var envelope = new Envelope(@case);
        Rational RoofAt(long q) => envelope.Roofs
            .Where(roof => roof.From <= q && q <= roof.To).Select(roof => roof.Line.At(q)).Aggregate(Exact.Min);
        return new TightProgram(
            new Gauge([.. gauge.Select(Grid.Value)]),
            (Grid.Value(@case.Peak.Low), Grid.Value(@case.Peak.High)),
            [.. gauge.Select(q => Envelope.PieceAt(envelope.Lower, q).At(q))],
            [.. gauge.Select(RoofAt)]);
    }

    /// <summary>
    /// The partner is posted if R at the end of the strip is at most this times R at the partner's start.
    /// </summary>
    public Rational Factor(Indicator w) =>
        ((w.S > w.T ? new Rational(1, 2) : 2) * (1 - Gauge[w.T + 1]) / (1 - Gauge[w.S])).CanonicalForm;

    public override LinearForm Test(Indicator w) => (Factor(w) * R(w.S)) - R(w.T + 1);

    public override Rational Objective(IReadOnlyList<Rational> revenues, IReadOnlySet<Indicator> ones) =>
        Fallback.At(revenues)
        + Exact.Sum(ones.Select(Region).Select(part => 2 * part.Area * (part.Partner - part.Strip).At(revenues)));

    /// <summary>
    /// The part of a block where the fallback is the strip's revenue: its area, and R̄ at its centroid.
    /// </summary>
    public (Rational Area, LinearForm Partner, LinearForm Strip) Region(Indicator w)
    {
        // In a row the partners x run up to (1 + q)/2, and in a column the partners y run up to 2q − 1.
        var (start, end) = (Gauge[w.S], Gauge[w.S + 1]);
        Rational Reach(Rational q) => w.S > w.T ? (1 + q) / 2 : (2 * q) - 1;
        Rational Reaching(Rational partner) => w.S > w.T ? (2 * partner) - 1 : (1 + partner) / 2;
        if (Reach(Gauge[w.T]) >= end)
        {
            return (Gauge.Width(w.S) * Gauge.Width(w.T), Gauge.Mean(w.S), Gauge.Mean(w.T));
        }

        Rational Length(Rational q) => Exact.Max(0, Exact.Min(end, Reach(q)) - start);
        Rational Over(Func<Rational, Rational> function) =>
            Quadrature.Integral(function, Gauge[w.T], Gauge[w.T + 1], Reaching(start), Reaching(end));
        var area = Over(Length);
        return (
            area,
            Gauge.Interpolate(w.S, Over(q => Length(q) * (start + (Length(q) / 2))) / area),
            Gauge.Interpolate(w.T, Over(q => Length(q) * q) / area));
    }

    /// <summary>Lemma 13 (peak constraints): t²·R(a)/a + (1 − t)²·R(b)/(1 − b) ≥ 1.</summary>
    private Constraint PeakCut(Rational t) => new(
        $"the peak cut at {ExactText.Format(t)}",
        (t * t / Peak.Low * R(Gauge.IndexOf(Peak.Low)))
            + ((1 - t) * (1 - t) / (1 - Peak.High) * R(Gauge.IndexOf(Peak.High)))
            - Rational.One);
}
