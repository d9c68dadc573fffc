using Rationals;
using static Erm.Certify.Programs.LinearForm;

namespace Erm.Certify.Programs;

/// <summary>
/// Lemma 18 (the paper's linearisations), with its Sherali-Adams variables. Labels in parentheses are the paper's.
/// </summary>
internal static class PaperLift
{
    /// <summary>(opt:approx2).</summary>
    public static Linearisation Of(UpperProgram program)
    {
        var model = new Linearisation(program);
        var gauge = program.Gauge;
        var area = new Rational(1, gauge.Strips * gauge.Strips);
        model.AddCost(area * Sum(Enumerable.Range(0, gauge.Strips).Select(Gauge.Mean)));
        foreach (var w in program.Indicators)
        {
            var (i, j) = w;
            var higher = model.PinnedProduct($"Rw_{i}_{i}_{j}", Gauge.Mean(i), model.W[w], 0, 1);
            var lower = model.PinnedProduct($"Rw_{j}_{i}_{j}", Gauge.Mean(j), model.W[w], 0, 1);
            Define(model, program.Test(w), ((1 - gauge.Middle(j)) * higher) - (2 * (1 - gauge.Middle(i)) * lower));
            model.AddCost(2 * area * (higher + Gauge.Mean(j) - lower));
        }

        return model;
    }

    /// <summary>(opt:lower).</summary>
    public static Linearisation Of(PaperLowerProgram program)
    {
        var model = new Linearisation(program);
        Dictionary<(int, Indicator), LinearForm> products = [];
        LinearForm W(Indicator w) => w.S == w.T ? 0 : model.W[w];

        // (con:RwLow) and (con:RwBis) share a variable wherever both name one.
        LinearForm Rw(int point, Indicator w) => products.TryGetValue((point, w), out var known)
            ? known
            : products[(point, w)] = model.PinnedProduct($"Rw_{point}_{w.S}_{w.T}", R(point), W(w), 0, 1);

        foreach (var w in program.Indicators)
        {
            var test = program.Test(w);
            Define(model, test, test.Times(W(w), point => Rw(point, w)));
        }

        model.AddCost(program.Diagonal);
        foreach (var (i, j) in program.Blocks)
        {
            var (far, near) = PaperLowerProgram.Corners(i, j);
            var both = model.PinnedProduct($"ww_{i}_{j}", W(far), W(near), 0, 1);
            var neither = 1 - W(far) - W(near) + both;

            // (con:Rw2Low): the products of R or 1 − R, far or 1 − far, and near or 1 − near are not negative.
            var triples = new[] { i, i + 1, j, j + 1 }.Distinct().ToDictionary(point => point, point =>
            {
                var (rFar, rNear) = (Rw(point, far), Rw(point, near));
                var triple = model.Product($"Rww_{point}_{i}_{j}", R(point), both);
                model.Require(triple, both);
                model.Require(triple, rFar);
                model.Require(triple, rNear);
                model.Require(rFar - triple, W(far) - both);
                model.Require(rNear - triple, W(near) - both);
                model.Require(rFar + rNear - triple, R(point));
                model.Require(R(point) - rFar - rNear + triple, neither);
                return triple;
            });

            // (cor:nondiagbound), with its redundant fourth term.
            var cost = Gauge.Mean(i).Times(both, point => triples[point])
                + Gauge.Mean(j).Times(neither, point => R(point) - Rw(point, far) - Rw(point, near) + triples[point])
                + program.Indefinite(i, j).Times(
                    W(far) + W(near) - (2 * both), point => Rw(point, far) + Rw(point, near) - (2 * triples[point]));
            model.AddCost(2 * program.Area(i, j) * cost);
        }

        return model;
    }

    /// <summary>Ties an indicator to its test, given the product of the two (con:wx, con:wy).</summary>
    private static void Define(Linearisation model, LinearForm test, LinearForm testTimesIndicator)
    {
        model.Require(0, testTimesIndicator);
        model.Require(test, testTimesIndicator);
    }
}
