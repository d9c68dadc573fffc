using Erm.Certify.Rules.AffineArithmetic;

namespace Erm.Certify.Rules.Deviation;

/// <summary>A part of J(L).</summary>
internal sealed class RevenueStrip<T>(RuleOnCase<T> terms, long u, long v, RevenueStrip<T>? next)
    : Strip<RevenueStrip<T>>(u, v, next)
    where T : struct, IScalar<T>
{
    private Affine<T>? integrand;

    public Affine<T> Integrand => integrand ??= new StripTerms<T>(terms, U, V).Revenue();

    public override long Bound => 2 * (V - U) * Integrand.LeastMean.Units;

    protected override RevenueStrip<T> GiveUp(long place)
    {
        integrand = null;
        return new RevenueStrip<T>(terms, place, V, Next);
    }
}
