using Erm.Certificates;
using Erm.Certify.Rules.AffineArithmetic;
using Erm.Certify.Rules.Deviation;
using Rationals;

namespace Erm.Certify.Rules.Steering;

/// <summary>
/// Refines a deviation bound, each time in the strip that promises most. Nothing in this folder bounds anything: it
/// only chooses among the moves that <see cref="DeviationBound{T}"/> allows, and a verdict reads the bound from there.
/// </summary>
internal sealed class Refinement<T>
    where T : struct, IScalar<T>
{
    // The first doubts are too rough to give up on.
    private const int LeastTries = 200;

    // A window's error may be this many times 1/n², after n refinements. Rounding makes less than a step pointless.
    private const int ToleranceScale = 16;
    private const int Headstart = 32;

    private readonly Guide<T> guide;
    private readonly PriorityQueue<OpenStrip, long> open = new();

    // Running sums over the strips.
    private long bound, doubt;

    public Refinement(Rule rule, DeviationBound<T> deviation)
    {
        var (lower, upper) = (deviation.Terms.Lower, deviation.Terms.Upper);
        var jumps = new Jumps(rule, lower);
        guide = new Guide<T>(deviation.Terms, jumps) { Tolerance = ToleranceAfter(0) };
        long[] onLower = [.. lower.Vertices.Select(vertex => vertex.S), .. rule.Ranks.SelectMany(jumps.Around)];
        CutAtEach(deviation.Revenue, onLower).ForEach(strip => Add(new OpenRevenue<T>(strip)));
        foreach (var strip in CutAtEach(deviation.Deviation, [.. onLower, .. jumps.JustBefore.Select(upper.Reach)]))
        {
            Array.ForEach(jumps.JustBefore, price => DivideAt(strip, price));
            Add(OpenDeviation<T>.First(guide, strip));
        }
    }

    /// <summary>Refines until the bound seems to reach a revenue, or the effort is spent.</summary>
    public void Towards(Rational revenue, Effort effort)
    {
        var wanted = (long)Exact.Ceiling(Exact.Min(revenue, 2) * DeviationBound.Scale);
        bool IsHopeless() => effort.GivesUp && effort.Refinements > LeastTries && bound + (4 * doubt) < wanted;
        while (bound < wanted && effort.Refinements < effort.MostRefinements && guide.Work < effort.MostWork
            && !IsHopeless() && open.TryDequeue(out var strip, out _))
        {
            if (strip.Refined() is [_, ..] parts)
            {
                (bound, doubt) = (bound - strip.Bound, doubt - strip.Doubt);
                Array.ForEach(parts, Add);
                guide.Tolerance = ToleranceAfter(++effort.Refinements);
            }
        }
    }

    private static long ToleranceAfter(long done) =>
        Steps.Units + (ToleranceScale * FixedPoint.One / ((done + Headstart) * (done + Headstart)));

    private static List<TStrip> CutAtEach<TStrip>(TStrip first, long[] places)
        where TStrip : Strip<TStrip>
    {
        Array.Sort(places);
        foreach (var strip in first.Onwards())
        {
            if (Array.Find(places, place => strip.U < place && place < strip.V) is > 0 and var inside)
            {
                strip.CutAt(inside);
            }
        }

        return [.. first.Onwards()];
    }

    // Divides the top cell along the line of one price, which keeps a jump at the bottom of a cell.
    private static void DivideAt(DeviationStrip<T> strip, long price)
    {
        var (bottom, top, _) = strip[strip.Count - 1];
        var ray = new StripLine(price * strip.U / StripLine.PriceScale, price * strip.V / StripLine.PriceScale);
        if (StripLine.Min(StripLine.Max(ray, bottom), top) is var side && side != bottom && side != top)
        {
            strip.Divide(strip.Count - 1, side);
        }
    }

    private void Add(OpenStrip strip)
    {
        (bound, doubt) = (bound + strip.Bound, doubt + strip.Doubt);
        open.Enqueue(strip, -strip.Urgency);
    }
}
