using Rationals;
using static Erm.Certify.Programs.LinearForm;

namespace Erm.Certify.Programs;

/// <summary>Names a binary variable w(S, T), which rises with S and falls with T.</summary>
internal readonly record struct Indicator(int S, int T);

/// <summary>Requires Slack ≥ 0.</summary>
internal sealed record Constraint(string Name, LinearForm Slack);

/// <summary>
/// A program in the revenues R at the points of a gauge, and in indicators w. It is stated here with its products;
/// the solver is given an exact linearisation of it.
/// </summary>
internal abstract class MilpProgram(Gauge gauge, Rational peakLow, Rational peakHigh)
{
    public Gauge Gauge => gauge;

    public (Rational Low, Rational High) Peak => (peakLow, peakHigh);

    /// <summary>In the order in which a certificate lists their values: by S, and then by T.</summary>
    public abstract IEnumerable<Indicator> Indicators { get; }

    /// <summary>The constraints on R alone.</summary>
    public IEnumerable<Constraint> Constraints => Enumerable.Range(0, gauge.Strips + 1)
        .SelectMany(i => new Constraint[] { new($"R[{i}] ≥ 0", R(i)), new($"R[{i}] ≤ 1", Rational.One - R(i)) })
        .Concat(Enumerable.Range(1, gauge.Strips - 1).Select(Concavity))
        .Concat(PeakConstraints);

    /// <summary>Lemma 12 (indicators): w(Lesser) ≤ w(Greater), between all neighbours that exist.</summary>
    public IEnumerable<(Indicator Lesser, Indicator Greater)> Monotonicity
    {
        get
        {
            var all = Indicators.ToHashSet();
            return from w in Indicators
                   from greater in new Indicator[] { new(w.S + 1, w.T), new(w.S, w.T - 1) }
                   where all.Contains(greater)
                   select (w, greater);
        }
    }

    protected abstract IEnumerable<Constraint> PeakConstraints { get; }

    /// <summary>w = 1 requires this to be at least 0, and w = 0 requires it to be at most 0.</summary>
    public abstract LinearForm Test(Indicator w);

    /// <param name="revenues">R at each point of the gauge.</param>
    /// <param name="ones">The indicators that are 1.</param>
    public abstract Rational Objective(IReadOnlyList<Rational> revenues, IReadOnlySet<Indicator> ones);

    /// <summary>The pairs T &lt; S &lt; size.</summary>
    public static IEnumerable<Indicator> Triangle(int size) =>
        from s in Enumerable.Range(0, size) from t in Enumerable.Range(0, s) select new Indicator(s, t);

    /// <summary>Has the sign of P(x) − 2P(y), for x below 1.</summary>
    protected static LinearForm PriceTest(Rational x, LinearForm atX, Rational y, LinearForm atY) =>
        ((1 - y) * atX) - (2 * (1 - x) * atY);

    /// <summary>Lemma 13 (peak constraints): R rises up to the peak interval, and falls after it.</summary>
    protected IEnumerable<Constraint> RiseAndFall() =>
        from i in Enumerable.Range(0, gauge.Strips)
        where gauge[i + 1] <= peakLow || gauge[i] >= peakHigh
        select gauge[i] >= peakHigh
            ? new Constraint($"the fall on strip {i}", R(i) - R(i + 1))
            : new Constraint($"the rise on strip {i}", R(i + 1) - R(i));

    private Constraint Concavity(int i)
    {
        var along = (gauge.Width(i - 1) / (gauge[i + 1] - gauge[i - 1])).CanonicalForm;
        return new Constraint($"concavity at R[{i}]", R(i) - ((1 - along) * R(i - 1)) - (along * R(i + 1)));
    }
}
