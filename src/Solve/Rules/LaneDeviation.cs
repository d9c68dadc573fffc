using System.Runtime.CompilerServices;
using Erm.Certificates;
using MathNet.Numerics;
using Lanes = System.Runtime.Intrinsics.Vector512<float>;
using Simd = System.Runtime.Intrinsics.Vector512;

namespace Erm.Solve.Rules;

/// <summary>The terms of Lemma 28 in floating point, at sixteen quantiles. One thread at a time may use it.</summary>
internal sealed class LaneDeviation
{
    // What a rival earns varies along a wide window, and so does its density.
    private const float WideWindow = 0.15f;
    private const int MostParts = 4;

    private readonly int samples, steps;
    private readonly float discount, nearScale;
    private readonly int[] eligible;
    private readonly float[] weights, orders, jumps;
    private readonly float[][] binomials;
    private readonly Lanes[][] onLower, before;
    private readonly Lanes[] now, densities, chances, masses, earnings;

    public LaneDeviation(Rule rule, int steps)
    {
        (samples, this.steps, discount) = (rule.Samples, steps, (float)Approximately.Double(rule.Discount!.Value));
        weights = [.. rule.Weights.Select(weight => (float)Approximately.Double(weight))];
        eligible = [.. Enumerable.Range(0, samples).Where(rank => weights[rank] > 0)];
        jumps = [.. from i in eligible from k in eligible where i != k select 1.0001f * weights[k] / weights[i]];
        binomials = [.. Enumerable.Range(0, samples).Select(
            n => Enumerable.Range(0, n + 1).Select(k => (float)SpecialFunctions.Binomial(n, k)).ToArray())];
        orders = Array.ConvertAll(binomials[^1], binomial => samples * binomial);
        Lanes[] Row() => new Lanes[samples];
        (onLower, before) = ([.. weights.Select(_ => Row())], [.. weights.Select(_ => Row())]);
        (now, densities, chances) = (Row(), Row(), Row());
        var most = steps * samples * samples * MostParts;
        (masses, earnings) = (new Lanes[most], new Lanes[most]);

        // With a discount the worst height is often just above L.
        nearScale = discount < 1 ? Math.Clamp(3 * (1 - discount), 0.15f, 0.6f) : 0.6f;
    }

    /// <summary>L, what a chosen sample earns there, and the density of being chosen.</summary>
    public (Lanes Floor, Lanes Earning, Lanes Density) OnLower(LanePolyline lower, Lanes s)
    {
        var (floor, density) = (lower.At(s), Lanes.Zero);
        var price = floor / s;
        foreach (var rank in eligible)
        {
            SetThresholds(onLower[rank], lower, rank, price);
            density += densities[rank] = Density(onLower[rank], rank, s);
        }

        return (floor, discount < 1 ? Sales(lower, price) : floor, density);
    }

    /// <summary>The least d(s, r) over some heights from L to U, and the r that gives it.</summary>
    public (Lanes Floor, Lanes Least, Lanes Minimiser) Minimise(LanePolyline lower, LanePolyline upper, Lanes s)
    {
        var (floor, earning, density) = OnLower(lower, s);
        foreach (var rank in eligible)
        {
            onLower[rank].CopyTo(before[rank], 0);
        }

        var gap = Positive(upper.At(s) - floor);
        var crowding = Lanes.One + (gap / ((floor * nearScale) + (gap / 20) + Simd.Create(1e-9f)));
        var (least, minimiser, lastPrice, windows) = (Lanes.Zero, floor, floor / s, 0);
        for (var step = 1; step <= steps; step++)
        {
            var (done, left) = (Simd.Create((float)step), Math.Max(0, steps - 1 - step));
            var price = (floor + (gap * done / (done + (crowding * left)))) / s;
            price = step < steps ? StoppedAtJump(lower.FlatPrice, lastPrice, price) : price;
            var r = price * s;
            var h = discount < 1 ? price * discount * lower.ReachWith(s, r, price * discount) : r;
            var sure = Lanes.Zero;
            foreach (var rank in eligible)
            {
                SetThresholds(now, upper, rank, price);
                foreach (var rival in eligible)
                {
                    now[rival] = Simd.MaxNative(now[rival], onLower[rank][rival]);
                }

                sure += Density(now, rank, s);
                windows = AddWindows(lower, rank, s, (lastPrice, price), windows);
            }

            var deviation = (Positive(h - earning) * sure) - (Positive(earning - h) * density);
            for (var window = 0; window < windows; window++)
            {
                deviation -= masses[window] * Positive(earnings[window] - h);
            }

            minimiser = Simd.ConditionalSelect(Simd.LessThan(deviation, least), r, minimiser);
            (least, lastPrice) = (Simd.MinNative(least, deviation), price);
        }

        return (floor, least, minimiser);
    }

    private static Lanes Positive(Lanes value) => Simd.MaxNative(value, Lanes.Zero);

    // A threshold jumps across L's flat price, and the worst height is often just past that.
    private Lanes StoppedAtJump(float flatPrice, Lanes from, Lanes to)
    {
        foreach (var ratio in jumps)
        {
            var jump = Simd.Create(flatPrice * ratio);
            to = Simd.ConditionalSelect(Simd.GreaterThan(jump, from), Simd.MinNative(jump, to), to);
        }

        return to;
    }

    private Lanes Sales(LanePolyline lower, Lanes price) => price * discount * lower.Reach(price * discount);

    // What a rank's density gains in a step is shared among its rivals, by what each threshold's move adds.
    private int AddWindows(LanePolyline lower, int rank, Lanes s, (Lanes From, Lanes To) price, int windows)
    {
        var (old, first) = (before[rank], windows);
        SetThresholds(now, lower, rank, price.To);
        var (density, total) = (Density(now, rank, s), Simd.Create(1e-12f));
        foreach (var rival in eligible)
        {
            var (threshold, start) = (now[rival], rival > rank ? Simd.MaxNative(s, now[rival]) : now[rival]);
            var width = old[rival] - start;
            old[rival] = start;
            if (!Simd.GreaterThanAny(width, Lanes.Zero))
            {
                continue;
            }

            var parts = discount == 1 && Simd.GreaterThanAny(width, Simd.Create(WideWindow)) ? MostParts : 1;
            var (past, part) = (density, width / parts);
            for (var done = 1; done <= parts; done++)
            {
                now[rival] = start + (part * done);
                var rest = Density(now, rank, s);
                total += masses[windows] = Positive(past - rest);
                earnings[windows++] = discount < 1
                    ? Sales(lower, (price.From + price.To) * (weights[rank] / weights[rival] / 2))
                    : lower.At(now[rival] - (part / 2));
                past = rest;
            }

            now[rival] = threshold;
        }

        var scale = Positive(density - densities[rank]) / total;
        for (var window = first; window < windows; window++)
        {
            masses[window] *= scale;
        }

        densities[rank] = density;
        return windows;
    }

    private void SetThresholds(Lanes[] thresholds, LanePolyline curve, int rank, Lanes price)
    {
        foreach (var rival in eligible)
        {
            thresholds[rival] = rival == rank ? Lanes.Zero : curve.Reach(price * (weights[rank] / weights[rival]));
        }
    }

    private Lanes Density(Lanes[] thresholds, int rank, Lanes s) =>
        Chance(thresholds, 0, rank, Lanes.Zero, s)
        * Chance(thresholds, rank + 1, samples - 1 - rank, s, Lanes.One) * orders[rank];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Lanes Chance(Lanes[] thresholds, int first, int count, Lanes start, Lanes end)
    {
        var chance = Lanes.One;
        for (var m = 1; m <= count; m++)
        {
            start = Simd.MaxNative(start, thresholds[first + m - 1]);
            var room = chance = Positive(end - start);
            for (var j = 1; j < m; j++)
            {
                chance = room * ((chances[j] * binomials[m][j]) - chance);
            }

            chances[m] = chance;
        }

        return chance;
    }
}
