using System.Runtime.CompilerServices;
using Erm.Certificates;
using MathNet.Numerics;
using Lanes = System.Runtime.Intrinsics.Vector512<float>;
using Simd = System.Runtime.Intrinsics.Vector512;

namespace Erm.Solve.Rules;

/// <summary>
/// The terms of Lemma 28 in floating point, at sixteen places. Thresholds are kept as chances G(t). One thread at a
/// time may use it.
/// </summary>
internal sealed class LaneDeviation
{
    // What a rival earns varies along a wide window, and so does its density.
    private const float WideWindow = 0.15f;
    private const int MostParts = 4;

    private readonly LaneEarnings earned;
    private readonly int samples, steps;
    private readonly float nearScale;
    private readonly int[] eligible, owners;
    private readonly float[] weights, orders, jumps;
    private readonly float[][] binomials;
    private readonly Lanes[][] onLower, before;
    private readonly Lanes[] now, densities, b, h, chances, masses, earnings;

    public LaneDeviation(Guarantee subject, int steps)
    {
        var rule = subject.Rule;
        (samples, this.steps, earned, eligible) = (rule.Samples, steps, new LaneEarnings(subject), [.. rule.Ranks]);
        weights = [.. rule.Weights.Select(weight => (float)Approximately.Double(weight))];
        var factors = eligible.SelectMany(rule.Posts).Select(draw => (float)Approximately.Double(draw.Factor)).ToList();
        jumps =
        [
            .. from i in eligible from k in eligible where i != k select 1.0001f * weights[k] / weights[i],
            .. factors.Where(factor => factor > 1).Distinct().Select(factor => 1.0001f / factor),
        ];
        binomials = [.. Enumerable.Range(0, samples).Select(
            n => Enumerable.Range(0, n + 1).Select(k => (float)SpecialFunctions.Binomial(n, k)).ToArray())];
        orders = Array.ConvertAll(binomials[^1], binomial => samples * binomial);
        Lanes[] Row() => new Lanes[samples];
        (onLower, before) = ([.. weights.Select(_ => Row())], [.. weights.Select(_ => Row())]);
        (now, densities, b, h, chances) = (Row(), Row(), Row(), Row(), Row());
        var most = steps * samples * samples * MostParts;
        (masses, earnings, owners) = (new Lanes[most], new Lanes[most], new int[most]);

        // With a discount the worst height is often just above L.
        nearScale = factors.Min(factor => factor < 1 ? Math.Clamp(3 * (1 - factor), 0.15f, 0.6f) : 0.6f);
    }

    /// <summary>The integrand of J(L), and the density of being chosen.</summary>
    public (Lanes Revenue, Lanes Density) OnLower(LanePolyline lower, Lanes s, Lanes chance)
    {
        var (floor, revenue, density) = (lower.At(s), Lanes.Zero, Lanes.Zero);
        foreach (var rank in eligible)
        {
            SetThresholds(onLower[rank], lower, rank, floor / s);
            b[rank] = earned.Twin(rank) < rank ? b[earned.Twin(rank)] : earned.OnLower(rank, lower, s, floor, chance);
            density += densities[rank] = Density(onLower[rank], rank, chance);
            revenue += b[rank] * densities[rank];
        }

        return (revenue, density);
    }

    /// <summary>The least d(s, r) over some heights from L to U, and the r that gives it.</summary>
    public (Lanes Floor, Lanes Least, Lanes Minimiser) Minimise(
        LanePolyline lower, LanePolyline upper, Lanes s, Lanes chance)
    {
        OnLower(lower, s, chance);
        foreach (var rank in eligible)
        {
            onLower[rank].CopyTo(before[rank], 0);
        }

        var floor = lower.At(s);
        var gap = Positive(upper.At(s) - floor);
        var crowding = Lanes.One + (gap / ((floor * nearScale) + (gap / 20) + Simd.Create(1e-9f)));
        var (least, minimiser, lastPrice, windows) = (Lanes.Zero, floor, floor / s, 0);
        for (var step = 1; step <= steps; step++)
        {
            var (done, left) = (Simd.Create((float)step), Math.Max(0, steps - 1 - step));
            var price = (floor + (gap * done / (done + (crowding * left)))) / s;
            price = step < steps ? StoppedAtJump(lower.FlatPrice, lastPrice, price) : price;
            var (r, deviation) = (price * s, Lanes.Zero);
            foreach (var rank in eligible)
            {
                h[rank] = earned.Twin(rank) < rank ? h[earned.Twin(rank)] : earned.OnHull(rank, lower, s, r, chance);
                SetThresholds(now, upper, rank, price);
                foreach (var rival in eligible)
                {
                    now[rival] = Simd.MaxNative(now[rival], onLower[rank][rival]);
                }

                deviation += (Positive(h[rank] - b[rank]) * Density(now, rank, chance))
                    - (Positive(b[rank] - h[rank]) * densities[rank]);
                windows = AddWindows(lower, rank, (s, r, chance), windows);
            }

            for (var window = 0; window < windows; window++)
            {
                deviation -= masses[window] * Positive(earnings[window] - h[owners[window]]);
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

    // Each rival's range grows down to its threshold on the hull. The new part becomes some windows.
    private int AddWindows(LanePolyline lower, int rank, (Lanes S, Lanes R, Lanes Chance) point, int windows)
    {
        var (s, r, chance) = point;
        foreach (var rival in eligible)
        {
            if (rival == rank)
            {
                continue;
            }

            var (tie, end) = (r / s * (weights[rank] / weights[rival]), before[rank][rival]);
            var reach = earned.ChanceOf(rival > rank ? lower.ReachWith(s, r, tie) : lower.ReachBefore(s, r, tie));
            var start = before[rank][rival] = Simd.MinNative(end, reach);
            var parts = Simd.GreaterThanAny(end - start, Simd.Create(WideWindow)) ? MostParts
                : Simd.GreaterThanAny(end, start) ? 1 : 0;
            for (var part = 0; part < parts; part++)
            {
                var width = (end - start) / parts;
                var middle = start + (width * (part + 0.5f));
                var x = earned.PlaceOf(middle);
                var height = lower.At(x);
                SetThresholds(now, lower, rival, height / x, unread: rank);
                now[rival] = middle - (width / 2);
                var past = Density(now, rank, chance);
                now[rival] += width;
                (owners[windows], masses[windows]) = (rank, past - Density(now, rank, chance));
                earnings[windows++] = earned.OnLower(rival, lower, x, height, middle);
            }
        }

        return windows;
    }

    private void SetThresholds(Lanes[] thresholds, LanePolyline curve, int rank, Lanes price, int unread = -1)
    {
        foreach (var rival in eligible)
        {
            thresholds[rival] = rival == rank || rival == unread
                ? Lanes.Zero
                : earned.ChanceOf(curve.Reach(price * (weights[rank] / weights[rival])));
        }
    }

    private Lanes Density(Lanes[] thresholds, int rank, Lanes chance) =>
        Volume(thresholds, 0, rank, Lanes.Zero, chance)
        * Volume(thresholds, rank + 1, samples - 1 - rank, chance, Lanes.One) * orders[rank];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Lanes Volume(Lanes[] thresholds, int first, int count, Lanes start, Lanes end)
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
