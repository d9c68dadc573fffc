using System.Runtime.CompilerServices;
using Erm.Certificates;
using Rationals;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Erm.Certify.Rules.AffineArithmetic;

/// <summary>
/// Lemma 29 (affine forms). A form encloses a function of (τ, σ, λ) on [−1, 1]³ that is everywhere within Error of
/// Centre + Tau·τ + Sigma·σ + Lambda·λ + TauTau·(2τ² − 1) + SigmaSigma·(2σ² − 1) + TauSigma·τσ. Each operation on forms
/// encloses that operation on their functions. τ runs across a strip, σ up a cell, and λ along a window.
/// </summary>
internal readonly record struct Affine<T>(
    T Centre, T Tau, T Sigma, T Lambda, T TauTau, T SigmaSigma, T TauSigma, T Error)
    where T : struct, IScalar<T>
{
    public static Affine<T> Zero => Of(Nought);

    public static Affine<T> One => Of(Unit);

    public T Radius => Tau.Abs + Sigma.Abs + Lambda.Abs + TauTau.Abs + SigmaSigma.Abs + TauSigma.Abs + Error;

    public T Least => Centre - Radius;

    public T Most => Centre + Radius;

    public (T Least, T Most) Range
    {
        get
        {
            var radius = Radius;
            return (Centre - radius, Centre + radius);
        }
    }

    public T Magnitude => Centre.Abs + Radius;

    /// <summary>The function where it is positive, and otherwise 0.</summary>
    public Affine<T> Positive => Range is var (least, most) && least >= Nought ? this
        : most <= Nought ? Zero
        : Blend(Zero, this, least, most);

    /// <summary>At most the mean over τ, for any σ and λ. The mean of 2τ² − 1 is −1/3.</summary>
    public T LeastMean => Least + Tau.Abs + TauTau.Abs - T.Over(TauTau, 3 * Unit);

    /// <summary>Encloses the mean over λ.</summary>
    public Affine<T> MeanOverLambda => this with { Lambda = Nought };

    /// <summary>An exact function that is nowhere above this one.</summary>
    public Affine<T> Below => this with { Centre = Centre - Error, Error = Nought };

    /// <summary>An exact function that is nowhere below this one.</summary>
    public Affine<T> Above => this with { Centre = Centre + Error, Error = Nought };

    /// <summary>For a function of at most 1: an exact one in [0, 1] that is nowhere above its positive part.</summary>
    public Affine<T> BelowWithinOne
    {
        get
        {
            var (least, most) = Below.Range;
            var excess = Larger(Nought, most - Unit);
            return least >= excess ? Below with { Centre = Centre - Error - excess } : Of(Larger(Nought, least));
        }
    }

    /// <summary>For a function in [0, 1]: an exact one in [0, 1] that is nowhere below it.</summary>
    public Affine<T> AboveWithinOne => One - (One - this).BelowWithinOne;

    private static T Nought => T.OfUnits(0);

    private static T Half => T.OfUnits(FixedPoint.One / 2);

    private static T Unit => T.OfUnits(FixedPoint.One);

    public static Affine<T> operator +(in Affine<T> x, in Affine<T> y) => new(
        x.Centre + y.Centre, x.Tau + y.Tau, x.Sigma + y.Sigma, x.Lambda + y.Lambda,
        x.TauTau + y.TauTau, x.SigmaSigma + y.SigmaSigma, x.TauSigma + y.TauSigma, x.Error + y.Error);

    public static Affine<T> operator -(in Affine<T> x, in Affine<T> y) => new(
        x.Centre - y.Centre, x.Tau - y.Tau, x.Sigma - y.Sigma, x.Lambda - y.Lambda,
        x.TauTau - y.TauTau, x.SigmaSigma - y.SigmaSigma, x.TauSigma - y.TauSigma, x.Error + y.Error);

    public static Affine<T> operator -(in Affine<T> x) =>
        new(-x.Centre, -x.Tau, -x.Sigma, -x.Lambda, -x.TauTau, -x.SigmaSigma, -x.TauSigma, x.Error);

    /// <summary>The integer must not be negative.</summary>
    public static Affine<T> operator *(int n, in Affine<T> x) => new(
        n * x.Centre, n * x.Tau, n * x.Sigma, n * x.Lambda,
        n * x.TauTau, n * x.SigmaSigma, n * x.TauSigma, n * x.Error);

    public static Affine<T> operator *(T a, in Affine<T> x) => new(
        a * x.Centre, a * x.Tau, a * x.Sigma, a * x.Lambda,
        a * x.TauTau, a * x.SigmaSigma, a * x.TauSigma, (a.Abs * x.Error) + (8 * T.Rounding));

    public static Affine<T> operator *(in Affine<T> x, in Affine<T> y)
    {
        // The product of the parts in τ and σ is kept exactly. All other products of two varying parts are error.
        var (a, b, across, up) = (x.Centre, y.Centre, Half * (x.Tau * y.Tau), Half * (x.Sigma * y.Sigma));
        var lost = (x.Radius * y.Radius) - ((x.Tau.Abs + x.Sigma.Abs) * (y.Tau.Abs + y.Sigma.Abs));
        return new(
            (a * b) + across + up,
            (a * y.Tau) + (b * x.Tau),
            (a * y.Sigma) + (b * x.Sigma),
            (a * y.Lambda) + (b * x.Lambda),
            (a * y.TauTau) + (b * x.TauTau) + across,
            (a * y.SigmaSigma) + (b * x.SigmaSigma) + up,
            (a * y.TauSigma) + (b * x.TauSigma) + (x.Tau * y.Sigma) + (x.Sigma * y.Tau),
            (a.Abs * y.Error) + (b.Abs * x.Error) + lost + (24 * T.Rounding));
    }

    [MethodImpl(AggressiveInlining)]
    public static Affine<T> Of(T value) => new(value, Nought, Nought, Nought, Nought, Nought, Nought, Nought);

    public static Affine<T> OfSteps(long steps) => Of(Steps.Of<T>(steps));

    public static Affine<T> Of(Rational value)
    {
        var (down, up) = (Exact.Floor(value * FixedPoint.One), Exact.Ceiling(value * FixedPoint.One));
        return Of(T.OfUnits((long)down)) with { Error = T.OfUnits((long)(up - down)) };
    }

    /// <summary>The linear function of τ from one number of units to another.</summary>
    public static Affine<T> Across(long from, long to) =>
        Of(T.OfUnits((from + to) >> 1)) with { Tau = T.OfUnits((to - from) >> 1), Error = T.OfUnits((from + to) & 1) };

    /// <summary>The function that goes linearly from one function to another, as σ goes from −1 to 1.</summary>
    public static Affine<T> Sweep(in Affine<T> from, in Affine<T> to) =>
        Half * (from + to + ((to - from) * (Zero with { Sigma = Unit })));

    /// <summary>Any function with values from least to most.</summary>
    public static Affine<T> Between(T least, T most)
    {
        var half = T.OfUnits(((most - least).Units >> 1) + 1);
        return least < most ? Of(least + half) with { Error = half } : Of(least);
    }

    /// <summary>Encloses the mean of x·y over λ, where λ has the mean 0, |λ| has 1/2, and λ² has 1/3.</summary>
    public static Affine<T> MeanOfProduct(in Affine<T> x, in Affine<T> y)
    {
        var third = T.Over(x.Lambda * y.Lambda, 3 * Unit);
        var error = (Half * ((x.Lambda.Abs * y.Error) + (y.Lambda.Abs * x.Error))) + (3 * T.Rounding) + T.OfUnits(1);
        return (x.MeanOverLambda * y.MeanOverLambda) + (Of(third) with { Error = error });
    }

    public static Affine<T> Max(in Affine<T> x, in Affine<T> y)
    {
        var (least, most) = (y - x).Range;
        return most <= Nought ? x : least >= Nought ? y : Blend(x, y, least, most);
    }

    public static Affine<T> Min(in Affine<T> x, in Affine<T> y)
    {
        var (least, most) = (x - y).Range;
        return most <= Nought ? x : least >= Nought ? y : -Blend(-x, -y, least, most);
    }

    /// <summary>1 where x ≥ y; elsewhere 0 where x ≤ 0; and elsewhere x/y. So it is always in [0, 1].</summary>
    public static Affine<T> Fraction(in Affine<T> x, in Affine<T> y)
    {
        var excess = (x - y).Range;
        if (excess.Least >= Nought)
        {
            return One;
        }

        if (excess.Most < Nought && x.Most <= Nought)
        {
            return Zero;
        }

        return x.Magnitude < 8 * y.Least && Quotient(x, y) is var quotient && quotient.Error < Unit
            ? quotient.Clamped()
            : UpTo(1);
    }

    /// <summary>x/y, where y's least value is positive.</summary>
    public static Affine<T> Quotient(in Affine<T> x, in Affine<T> y)
    {
        // Any guess would do, since x/y − guess = (x − guess·y)/y.
        var (middle, below) = (T.Over(x.Centre, y.Centre), y.Centre);
        T Term(T ofX, T ofY) => T.Over(ofX - (middle * ofY), below);
        var (tau, sigma) = (Term(x.Tau, y.Tau), Term(x.Sigma, y.Sigma));
        var (across, up) = (Half * (tau * y.Tau), Half * (sigma * y.Sigma));
        var guess = new Affine<T>(
            middle - T.Over(across + up, below),
            tau,
            sigma,
            Term(x.Lambda, y.Lambda),
            Term(x.TauTau - across, y.TauTau),
            Term(x.SigmaSigma - up, y.SigmaSigma),
            Term(x.TauSigma - (tau * y.Sigma) - (sigma * y.Tau), y.TauSigma),
            Nought);
        return guess with { Error = T.Over((x - (guess * y)).Magnitude, y.Least) };
    }

    /// <summary>The function where it is in [0, 1], and otherwise the nearer of 0 and 1.</summary>
    public Affine<T> Clamped()
    {
        var (least, most) = Range;
        return least >= Nought && most <= Unit ? this : most <= Nought ? Zero : Min(Positive, One).Within(1);
    }

    /// <summary>For a function in [0, most]: this form, unless it strays far from that range.</summary>
    public Affine<T> Within(int most)
    {
        var (radius, top) = (Radius, most * Unit);
        var isNear = 4 * (Centre - radius) >= -top && 4 * (Centre + radius) <= 5 * top && 2 * Error <= top;
        return isNear ? this : UpTo(most);
    }

    /// <summary>Encloses any function within some distance of this one.</summary>
    public Affine<T> Widened(T distance) => this with { Error = Error + distance };

    /// <summary>The value at τ = −1 or 1 of a line in τ that is nowhere above the function.</summary>
    public T LineBelow(int tau)
    {
        // The least of k·σ + e·(2σ² − 1) over σ is concave in k, and so in τ. It is at an end unless |k| < 4e.
        var (k, e) = ((Sigma + (tau * TauSigma)).Abs, SigmaSigma);
        var up = k >= 4 * e ? e - k : -e - (k * T.Over(k, 8 * e)) - T.Rounding;
        return Centre + (tau * Tau) + up - TauTau.Abs - Lambda.Abs - Error;
    }

    // A record's own text would print Below, and its Below, for ever.
    public override string ToString() =>
        $"({Centre}, {Tau}, {Sigma}, {Lambda}, {TauTau}, {SigmaSigma}, {TauSigma}) ± {Error}";

    private static T Larger(T left, T right) => left > right ? left : right;

    private static Affine<T> UpTo(int most) => Of(most * Half) with { Error = most * Half };

    // For any share in [0, 1], max(x, y) is above the blend by at most the larger of its excesses at the two ends.
    private static Affine<T> Blend(in Affine<T> x, in Affine<T> y, T least, T most)
    {
        var share = T.Over(most, most - least);
        var excess = Larger(share * -least, (Unit - share) * most) + T.Rounding;
        var blend = ((Unit - share) * x) + (share * y) + Between(Nought, excess);
        var (first, second) = (x.Range, y.Range);
        var plain = Between(Larger(first.Least, second.Least), Larger(first.Most, second.Most));
        return blend.Error < plain.Error ? blend : plain;
    }
}
