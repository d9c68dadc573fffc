using Erm.Certify.Programs;

namespace Erm.Solve.Milp;

/// <summary>
/// The tight program as a MILP. Along the partners of one strip, w steps from 0 to 1 once, and the place of the step
/// confines the strip's revenue to a narrow range. The rows say so for each place, which makes the relaxation strong.
/// </summary>
internal sealed class TightLift
{
    // An indicator is fixed only when its test clears 0 by more than rounding could explain.
    private const double Clearance = 1e-9;

    private readonly TightProgram program;
    private readonly LinearModel model;
    private readonly double[] q, floor, roof;
    private readonly Dictionary<Indicator, double> factors;

    private TightLift(TightProgram program)
    {
        this.program = program;
        q = [.. program.Gauge.Points.Select(Approximately.Double)];
        floor = [.. program.Floor.Select(Approximately.Double)];
        roof = [.. program.Roof.Select(Approximately.Double)];
        factors = program.Indicators.ToDictionary(w => w, w => Approximately.Double(program.Factor(w)));
        var chains = program.Indicators.GroupBy(w => (w.T, IsRow: w.S > w.T)).Select(chain => chain.ToList()).ToList();
        model = new LinearModel(program, chains.SelectMany(Forced).ToDictionary());
        model.AddCost(model.Of(program.Fallback));
        chains.ForEach(AddChain);
    }

    public static LinearModel Of(TightProgram program) => new TightLift(program).model;

    /// <summary>The indicators that the envelopes decide: zeros at the start of a chain, and ones at its end.</summary>
    private IEnumerable<(Indicator, double)> Forced(List<Indicator> chain)
    {
        var zeros = 1 + chain.FindLastIndex(w => floor[w.T + 1] > (factors[w] * roof[w.S]) + Clearance);
        var open = chain.Skip(zeros).TakeWhile(w => roof[w.T + 1] + Clearance >= factors[w] * floor[w.S]).Count();
        return chain.Take(zeros).Select(w => (w, 0.0)).Concat(chain.Skip(zeros + open).Select(w => (w, 1.0)));
    }

    private void AddChain(List<Indicator> chain)
    {
        var j = chain[0].T;
        var (start, end) = (model.R[j], model.R[j + 1]);

        // The last indicator, its products with R at both ends of the strip, and the least R[j + 1] if it is 0.
        (Affine W, Affine Start, Affine End) last = (0, 0, 0);
        var least = floor[j + 1];
        void Step((Affine W, Affine Start, Affine End) next, double most)
        {
            var step = next.W - last.W;
            model.Require(least * step, next.End - last.End);
            model.Require(next.End - last.End, most * step);
            model.Require(FloorBefore(j, least) * step, next.Start - last.Start);
            model.Require(next.Start - last.Start, roof[j] * step);
            last = next;
        }

        foreach (var w in chain)
        {
            var (i, g, f) = (w.S, model.W[w], factors[w]);
            if (g.Terms.Length > 0)
            {
                Step(
                    (g, model.Variable($"Rw_{j}_{i}_{j}"), model.Variable($"Rw_{j + 1}_{i}_{j}")),
                    Math.Min(roof[j + 1], f * roof[i]));

                // The test, with R[i]·w replaced by its bounds.
                model.Require(last.End, f * (model.R[i] - (floor[i] * (1 - g))));
                model.Require(f * (model.R[i] - (roof[i] * g)), end - last.End);
                least = Math.Max(least, f * floor[i]);
                AddGain(w, last.Start, last.End);
            }
            else if (g.Constant > 0)
            {
                AddGain(w, start, end);
            }
        }

        if (last.W.Terms.Length > 0)
        {
            Step((1, start, end), roof[j + 1]);
        }
    }

    private void AddGain(Indicator w, Affine startTimesW, Affine endTimesW)
    {
        var (area, partner, strip) = program.Gain(w);
        double Partner(double[] envelope) =>
            partner.Terms.Sum(term => Approximately.Double(term.Weight) * envelope[term.Point]);
        var gained = model.Product($"Pw_{w.S}_{w.T}", model.Of(partner), model.W[w], Partner(floor), Partner(roof));
        var lost = LinearModel.Times(strip, model.W[w], point => point == w.T ? startTimesW : endTimesW);
        model.AddCost(2 * Approximately.Double(area) * (gained - lost));
    }

    /// <summary>The least R[j] that concavity allows, when R[j + 1] is at least the given value.</summary>
    private double FloorBefore(int j, double next) => Enumerable.Range(0, j + 1)
        .Max(i => floor[i] + ((next - floor[i]) * (q[j] - q[i]) / (q[j + 1] - q[i])));
}
