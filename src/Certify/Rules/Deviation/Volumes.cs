using Erm.Certify.Rules.AffineArithmetic;

namespace Erm.Certify.Rules.Deviation;

/// <summary>
/// Lemma 27 (volumes): how much room the other samples have, when each must lie past its threshold. Ranks count from
/// 0, and there are as many as thresholds.
/// </summary>
internal static class Volumes
{
    private static ReadOnlySpan<int> Factorial => [1, 1, 2, 6, 24, 120, 720];

    /// <summary>Dᵢ(s; t), for the rank i.</summary>
    public static Affine<T> Density<T>(ReadOnlySpan<Affine<T>> t, int rank, in Affine<T> s)
        where T : struct, IScalar<T>
    {
        var (chance, isFirst) = (Affine<T>.One, true);
        Multiply(ref chance, ref isFirst, t[..rank], Affine<T>.Zero, s);
        Multiply(ref chance, ref isFirst, t[(rank + 1)..], s, Affine<T>.One);
        return Factorial[t.Length] / (Factorial[rank] * Factorial[t.Length - 1 - rank]) * chance;
    }

    /// <summary>K for two ranks is this times their <see cref="PairChance"/>.</summary>
    public static int PairOrders(int samples, int rank, int rival)
    {
        var (first, second) = (Math.Min(rank, rival), Math.Max(rank, rival));
        var between = second - first - 1;
        return Factorial[samples] / (Factorial[first] * Factorial[between] * Factorial[samples - 1 - second]);
    }

    /// <summary>The rank `first` is at `near`, and the later rank `second` is at `far`.</summary>
    public static Affine<T> PairChance<T>(
        ReadOnlySpan<Affine<T>> t, int first, in Affine<T> near, int second, in Affine<T> far)
        where T : struct, IScalar<T>
    {
        var (chance, isFirst) = (Affine<T>.One, true);
        Multiply(ref chance, ref isFirst, t[..first], Affine<T>.Zero, near);
        Multiply(ref chance, ref isFirst, t[(first + 1)..second], near, far);
        Multiply(ref chance, ref isFirst, t[(second + 1)..], far, Affine<T>.One);
        return chance;
    }

    private static void Multiply<T>(
        ref Affine<T> product, ref bool isFirst, ReadOnlySpan<Affine<T>> t, in Affine<T> from, in Affine<T> to)
        where T : struct, IScalar<T>
    {
        if (!t.IsEmpty)
        {
            (product, isFirst) = (isFirst ? Chance(t, from, to) : product * Chance(t, from, to), false);
        }
    }

    // That uniform samples, one for each threshold, all lie in [from, to] with the jth past the jth threshold.
    private static Affine<T> Chance<T>(ReadOnlySpan<Affine<T>> t, in Affine<T> from, in Affine<T> to)
        where T : struct, IScalar<T>
    {
        var start = Affine<T>.Max(from, t[0]);
        var chance = (to - start).Clamped();
        var earlier = t.Length > 1 ? new Affine<T>[t.Length - 1] : [];
        for (var m = 2; m <= t.Length; m++)
        {
            (earlier[m - 2], start) = (chance, Affine<T>.Max(start, t[m - 1]));
            var room = chance = (to - start).Clamped();
            for (var j = 1; j < m; j++)
            {
                chance = room * ((Factorial[m] / (Factorial[j] * Factorial[m - j]) * earlier[j - 1]) - chance);
            }

            chance = chance.Within(1);
        }

        return chance;
    }
}
