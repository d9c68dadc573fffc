using Erm.Certify.Programs;

namespace Erm.Solve.Milp;

/// <summary>The paper's two MILPs, with its Sherali-Adams variables. Labels in parentheses are the paper's.</summary>
internal static class PaperLift
{
    /// <summary>(opt:approx2).</summary>
    public static LinearModel Of(UpperProgram program)
    {
        var model = new LinearModel(program);
        var gauge = program.Gauge;
        var area = 1.0 / (gauge.Strips * gauge.Strips);
        var means = Enumerable.Range(0, gauge.Strips).Select(i => model.Of(Gauge.Mean(i))).ToList();
        model.AddCost(area * Affine.Sum(means));
        foreach (var w in program.Indicators)
        {
            var (i, j) = w;
            var higher = model.Product($"Rw_{i}_{i}_{j}", means[i], model.W[w]);
            var lower = model.Product($"Rw_{j}_{i}_{j}", means[j], model.W[w]);
            var (x, y) = (Approximately.Double(gauge.Middle(i)), Approximately.Double(gauge.Middle(j)));
            model.Define(model.Of(program.Test(w)), ((1 - y) * higher) - (2 * (1 - x) * lower));
            model.AddCost(2 * area * (higher + means[j] - lower));
        }

        return model;
    }

    /// <summary>(opt:lower).</summary>
    public static LinearModel Of(PaperLowerProgram program)
    {
        var model = new LinearModel(program);
        Dictionary<(int, Indicator), Affine> products = [];
        Affine W(Indicator w) => w.S == w.T ? 0 : model.W[w];

        // (con:RwLow) and (con:RwBis) share a variable wherever both name one.
        Affine Rw(int point, Indicator w) => products.TryGetValue((point, w), out var known)
            ? known
            : products[(point, w)] = model.Product($"Rw_{point}_{w.S}_{w.T}", model.R[point], W(w));

        foreach (var w in program.Indicators)
        {
            var test = program.Test(w);
            model.Define(model.Of(test), LinearModel.Times(test, W(w), point => Rw(point, w)));
        }

        model.AddCost(model.Of(program.Diagonal));
        foreach (var (i, j) in program.Cells)
        {
            var (far, near) = PaperLowerProgram.Corners(i, j);
            var both = model.Product($"ww_{i}_{j}", W(far), W(near));

            // (con:Rw2Low): the eight products of R or 1 − R, far or 1 − far, and near or 1 − near, are not negative.
            var triples = new[] { i, i + 1, j, j + 1 }.Distinct().ToDictionary(point => point, point =>
            {
                var (r, rFar, rNear) = (model.R[point], Rw(point, far), Rw(point, near));
                var triple = model.Variable($"Rww_{point}_{i}_{j}");
                model.Require(triple, both);
                model.Require(triple, rFar);
                model.Require(triple, rNear);
                model.Require(rFar - triple, W(far) - both);
                model.Require(rNear - triple, W(near) - both);
                model.Require(rFar + rNear - triple, r);
                model.Require(r - rFar - rNear + triple, 1 - W(far) - W(near) + both);
                return triple;
            });

            // (cor:nondiagbound), with its redundant fourth term.
            var cost = LinearModel.Times(Gauge.Mean(i), both, point => triples[point])
                + LinearModel.Times(
                    Gauge.Mean(j),
                    1 - W(far) - W(near) + both,
                    point => model.R[point] - Rw(point, far) - Rw(point, near) + triples[point])
                + LinearModel.Times(
                    program.Indefinite(i, j),
                    W(far) + W(near) - (2 * both),
                    point => Rw(point, far) + Rw(point, near) - (2 * triples[point]));
            model.AddCost(2 * Approximately.Double(program.Area(i, j)) * cost);
        }

        return model;
    }
}
