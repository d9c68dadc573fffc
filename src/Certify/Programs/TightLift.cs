using Erm.Certificates;
using Rationals;
using static Erm.Certify.Programs.LinearForm;

namespace Erm.Certify.Programs;

/// <summary>
/// Lemma 19 (the tight linearisation). A chain is the indicators of one strip with its partners on one side. Along it
/// w steps from 0 to 1 at most once, and the place of the step confines the strip's revenue to a narrow range. The
/// rows say so for each place, which makes the relaxation strong.
/// </summary>
internal sealed class TightLift
{
    private readonly TightProgram program;
    private readonly Linearisation model;
    private readonly IReadOnlyList<Rational> floor, roof;

    private TightLift(TightProgram program)
    {
        (this.program, floor, roof) = (program, program.Floor, program.Roof);
        var chains = program.Indicators.OrderBy(w => w.T)
            .GroupBy(w => (w.T, IsAbove: w.S > w.T)).Select(chain => chain.ToList()).ToList();
        model = new Linearisation(program, chains.SelectMany(Decided).ToDictionary());
        model.AddCost(program.Fallback);
        chains.ForEach(AddChain);
    }

    public static Linearisation Of(TightProgram program) => new TightLift(program).model;

    /// <summary>The indicators that the envelopes decide: zeros at the start of a chain, and ones at its end.</summary>
    private IEnumerable<(Indicator, int)> Decided(List<Indicator> chain)
    {
        var zeros = 1 + chain.FindLastIndex(w => program.Factor(w) * roof[w.S] < floor[w.T + 1]);
        var ones = chain.Skip(zeros).SkipWhile(w => program.Factor(w) * floor[w.S] <= roof[w.T + 1]);
        return chain.Take(zeros).Select(w => (w, 0)).Concat(ones.Select(w => (w, 1)));
    }

    private void AddChain(List<Indicator> chain)
    {
        var j = chain[0].T;
        var (start, end) = (R(j), R(j + 1));

        // The last open indicator, its products with R at both ends of the strip, and the least R[j + 1] if it is 0.
        (LinearForm W, LinearForm Start, LinearForm End) last = (0, 0, 0);
        var least = floor[j + 1];
        void Step((LinearForm W, LinearForm Start, LinearForm End) next, Rational most)
        {
            model.Confine(next.End - last.End, next.W - last.W, least, most);
            model.Confine(next.Start - last.Start, next.W - last.W, FloorBefore(j, least), roof[j]);
            last = next;
        }

        foreach (var w in chain)
        {
            var (i, g) = (w.S, model.W[w]);
            if (g.Terms.Count > 0)
            {
                var f = program.Factor(w);
                Step(
                    (g, model.Product($"Rw_{j}_{i}_{j}", start, g), model.Product($"Rw_{j + 1}_{i}_{j}", end, g)),
                    Exact.Min(roof[j + 1], f * roof[i]));

                // The test, with R[i]·w replaced by its bounds.
                model.Require(last.End, f * (R(i) - (floor[i] * (1 - g))));
                model.Require(f * (R(i) - (roof[i] * g)), end - last.End);
                least = Exact.Max(least, f * floor[i]).CanonicalForm;
                AddBonus(w, last.Start, last.End);
            }
            else if (g.Constant > 0)
            {
                AddBonus(w, start, end);
            }
        }

        if (last.W.Terms.Count > 0)
        {
            Step((1, start, end), roof[j + 1]);
        }
    }

    private void AddBonus(Indicator w, LinearForm startTimesW, LinearForm endTimesW)
    {
        var (area, partner, strip) = program.Region(w);
        var gained = model.PinnedProduct($"Pw_{w.S}_{w.T}", partner, model.W[w], partner.At(floor), partner.At(roof));
        var lost = strip.Times(model.W[w], point => point == w.T ? startTimesW : endTimesW);
        model.AddCost(2 * area * (gained - lost));
    }

    /// <summary>The least R[j] that concavity allows, when R[j + 1] is at least the given value.</summary>
    private Rational FloorBefore(int j, Rational next)
    {
        var q = program.Gauge;
        var slope = Enumerable.Range(0, j + 1).Select(i => (next - floor[i]) / (q[j + 1] - q[i])).Aggregate(Exact.Min);
        return (next - (slope * q.Width(j))).CanonicalForm;
    }
}
