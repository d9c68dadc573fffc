using System.Numerics;
using Erm.Certificates;
using Erm.Output;
using Rationals;

namespace Erm.Certify.Curves;

/// <summary>
/// Lemma 2 (the integral). With s = 1 − q, and T(p) = 1 − F(p) for the share of samples priced above p,
/// J(R) = 2∫R·(1 + s − T(2P) − T(P/2)) ds.
/// </summary>
internal static class ErmRevenue
{
    /// <summary>Encloses J, which is ERM's share of the optimal revenue, in a width of at most 10^-digits.</summary>
    public static Enclosure Enclose(RevenueCurve curve, int digits, Progress? progress = null)
    {
        var pieces = curve.Points.Zip(curve.Points.Skip(1), Piece.Between).ToList();
        for (var bits = (digits * 10 / 3) + 48; ; bits *= 2)
        {
            var sum = Enclosure.Exactly(0);
            foreach (var term in Terms(pieces, bits, progress))
            {
                sum += term.Widened(bits);
            }

            if ((2 * sum).Width <= ExactText.PowerOfTen(-digits))
            {
                return 2 * sum;
            }
        }
    }

    private static IEnumerable<Enclosure> Terms(List<Piece> pieces, int bits, Progress? progress)
    {
        Rational[] factors = [2, new Rational(1, 2)];

        // For each factor k, how many pieces start at a price of k·P or less. It only grows, since P does.
        var reached = new int[factors.Length];
        foreach (var (index, own) in pieces.Index())
        {
            yield return Enclosure.Exactly(Polynomial(own.End, own.Start, own.C, own.C + own.D, own.D));
            foreach (var (side, k) in factors.Index())
            {
                for (var from = own.Start; from > own.End;)
                {
                    while (reached[side] < pieces.Count && pieces[reached[side]].StartPrice <= k * own.Price(from))
                    {
                        reached[side]++;
                    }

                    var partner = reached[side] == 0 ? null : pieces[reached[side] - 1];
                    var to = reached[side] == pieces.Count
                        ? own.End
                        : Exact.Max(own.End, own.WherePriceIs(pieces[reached[side]].StartPrice / k));
                    yield return -1 * RevenueTimesTail(own, partner, k, to, from, bits);
                    from = to;
                }
            }

            progress?.Report(index + 1, pieces.Count);
        }
    }

    /// <summary>
    /// ∫R·T(kP) ds over [low, high], where the price kP falls on the partner, or else below all prices.
    /// </summary>
    private static Enclosure RevenueTimesTail(
        Piece own, Piece? partner, Rational k, Rational low, Rational high, int bits)
    {
        if (partner is null)
        {
            return Enclosure.Exactly(Polynomial(low, high, own.C, own.D, 0));
        }

        // A piece with a flat price is the last, so no sample is priced above it.
        if (partner.C == 0)
        {
            return Enclosure.Exactly(0);
        }

        // T(kP) = partner.C·s / (a + b·s).
        var (a, b) = (k * own.C, ((k * own.D) - partner.D).CanonicalForm);
        if (b == 0)
        {
            return Enclosure.Exactly(partner.C / a * Polynomial(low, high, 0, own.C, own.D));
        }

        // Long division: (C + D·s)·s / (a + b·s) = g + (D/b)·s − g·a / (a + b·s).
        var g = ((own.C - (own.D * a / b)) / b).CanonicalForm;
        var quotient = Enclosure.Exactly(partner.C * Polynomial(low, high, g, own.D / b, 0));
        var weight = -partner.C * g * a / b;
        if (weight == 0)
        {
            return quotient;
        }

        // When b is nearly 0 the two terms are huge and cancel, so the logarithm needs more bits.
        var extraBits = (int)BigInteger.Abs(Exact.Floor(weight)).GetBitLength();
        var logarithm = Logarithm.Enclose(((a + (b * high)) / (a + (b * low))).CanonicalForm, bits + extraBits);
        return quotient.Widened(bits) + (weight * logarithm).Widened(bits);
    }

    /// <summary>∫(constant + linear·s + square·s²) ds over [low, high].</summary>
    private static Rational Polynomial(Rational low, Rational high, Rational constant, Rational linear, Rational square)
    {
        Rational Primitive(Rational s) => s * (constant + (s * ((linear / 2) + (s * square / 3))));
        return Primitive(high) - Primitive(low);
    }

    /// <summary>R = C + D·s, as s falls from Start to End.</summary>
    internal sealed record Piece(Rational Start, Rational End, Rational C, Rational D)
    {
        public Rational StartPrice { get; } = ((C / Start) + D).CanonicalForm;

        public static Piece Between(CurvePoint from, CurvePoint to)
        {
            var d = (-RevenueCurve.Slope(from, to)).CanonicalForm;
            return new Piece(1 - from.Q, 1 - to.Q, (to.R - (d * (1 - to.Q))).CanonicalForm, d);
        }

        public Rational Price(Rational s) => (C / s) + D;

        public Rational WherePriceIs(Rational price) => (C / (price - D)).CanonicalForm;
    }
}
