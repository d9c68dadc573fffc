using Erm.Certificates;

namespace Erm.Solve.Curves;

/// <summary>A concave piecewise-linear curve on [0, 1] in floating point. It proves nothing.</summary>
internal sealed record FloatCurve(double[] Q, double[] R)
{
    /// <summary>An estimate of ERM's share of the optimal revenue, good to about twelve digits.</summary>
    public double Share => Revenue() / R.Max();

    /// <summary>The first quantile at which the revenue is greatest.</summary>
    public double Peak => Q[Array.IndexOf(R, R.Max())];

    public static FloatCurve Of(IReadOnlyList<CurvePoint> points) => new(
        [.. points.Select(point => Approximately.Double(point.Q))],
        [.. points.Select(point => Approximately.Double(point.R))]);

    /// <summary>The first quantile whose price reaches this one: the share of buyers who refuse it.</summary>
    public double QuantileOf(double price)
    {
        double Excess(int i) => R[i] - (price * (1 - Q[i]));
        var i = Enumerable.Range(0, Q.Length).First(i => Excess(i) >= 0);
        return i == 0 ? 0 : Q[i - 1] + ((Q[i] - Q[i - 1]) * Excess(i - 1) / (Excess(i - 1) - Excess(i)));
    }

    public double At(double q)
    {
        var i = 1;
        while (i < Q.Length - 1 && Q[i] < q)
        {
            i++;
        }

        return R[i - 1] + ((R[i] - R[i - 1]) * (q - Q[i - 1]) / (Q[i] - Q[i - 1]));
    }

    /// <summary>J, by the formula of Lemma 2 (the integral).</summary>
    public double Revenue()
    {
        var count = Q.Length - 1;
        Span<Piece> pieces = count <= 64 ? stackalloc Piece[count] : new Piece[count];
        var sum = 0.0;
        for (var i = 0; i < count; i++)
        {
            var d = (R[i] - R[i + 1]) / (Q[i + 1] - Q[i]);
            var own = pieces[i] = new Piece(1 - Q[i], 1 - Q[i + 1], Math.Max(0, R[i + 1] - (d * (1 - Q[i + 1]))), d);
            var (atStart, atEnd) = (3 + (2 * own.Start) + own.End, 3 + own.Start + (2 * own.End));
            sum += (own.Start - own.End) * (((R[i] * atStart) + (R[i + 1] * atEnd)) / 6);
        }

        return 2 * (sum - RevenueTimesTail(pieces, 2) - RevenueTimesTail(pieces, 0.5));
    }

    private static double RevenueTimesTail(ReadOnlySpan<Piece> pieces, double k)
    {
        var (sum, reached) = (0.0, 0);
        foreach (var own in pieces)
        {
            for (var from = own.Start; from > own.End;)
            {
                var excess = reached < pieces.Length
                    ? (pieces[reached].StartPrice / k) - own.D
                    : double.PositiveInfinity;
                var to = excess <= 0 ? from : Math.Clamp(own.C / excess, own.End, from);
                if (to < from)
                {
                    sum += reached == 0
                        ? (from - to) * (own.C + (own.D * (from + to) / 2))
                        : OverPartner(own, pieces[reached - 1], k, to, from);
                }

                reached += to > own.End ? 1 : 0;
                from = to;
            }
        }

        return sum;
    }

    // With s = high − width·τ the integrand is a quadratic in τ over 1 + x·τ.
    private static double OverPartner(Piece own, Piece partner, double k, double low, double high)
    {
        var (width, b) = (high - low, (k * own.D) - partner.D);
        var denominator = (k * own.C) + (b * high);
        if (partner.C <= 0 || denominator <= 0)
        {
            return 0;
        }

        var (zeroth, first, second) = Moments(Math.Max(-b * width / denominator, -1 + 1e-16));
        var quadratic = (high * (own.C + (own.D * high)) * zeroth)
            - (width * (own.C + (2 * own.D * high)) * first)
            + (own.D * width * width * second);
        return partner.C * width * quadratic / denominator;
    }

    /// <summary>∫τⁿ/(1 + x·τ) dτ over [0, 1], for n = 0, 1, 2.</summary>
    private static (double, double, double) Moments(double x)
    {
        if (Math.Abs(x) > 0.1)
        {
            var zeroth = Math.Log(1 + x) / x;
            return (zeroth, (1 - zeroth) / x, (0.5 - ((1 - zeroth) / x)) / x);
        }

        // The closed form cancels near x = 0.
        var second = 0.0;
        for (var j = 15; j >= 0; j--)
        {
            second = (1.0 / (j + 3)) - (x * second);
        }

        return (1 - (x * (0.5 - (x * second))), 0.5 - (x * second), second);
    }

    /// <summary>R = C + D·s, as s = 1 − q falls from Start to End.</summary>
    private readonly record struct Piece(double Start, double End, double C, double D)
    {
        public double StartPrice => (C / Start) + D;
    }
}
