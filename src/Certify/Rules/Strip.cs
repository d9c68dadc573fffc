namespace Erm.Certify.Rules;

/// <summary>Lemma 33 (strips): a lower bound on an integral from s = U to s = V, which are steps of the grid.</summary>
internal abstract class Strip<T>(long u, long v, long bound, long doubt)
    where T : struct, IScalar<T>
{
    public long U => u;

    public long V => v;

    /// <summary>In multiples of 1/<see cref="DeviationBound.Scale"/>. It may be negative.</summary>
    public long Bound => bound;

    /// <summary>Roughly how much refining could add to the bound. It only steers.</summary>
    public long Doubt => doubt;

    /// <summary>Strips that bound the same integral between them, most often better; or none.</summary>
    public abstract Strip<T>[] Refined(WindowGauge<T>[] gauges);
}

/// <summary>A part of J(L).</summary>
internal sealed class RevenueStrip<T> : Strip<T>
    where T : struct, IScalar<T>
{
    private readonly Market<T> market;

    public RevenueStrip(Market<T> market, long u, long v)
        : this(market, u, v, new Ground<T>(market, u, v).Revenue)
    {
    }

    // The mean of a form over the strip is its value at τ = 0.
    private RevenueStrip(Market<T> market, long u, long v, Affine<T> revenue)
        : base(u, v, 2 * (v - u) * revenue.LeastAt(0).Units, 2 * (v - u) * revenue.Error.Units) => this.market = market;

    public override Strip<T>[] Refined(WindowGauge<T>[] gauges) =>
        V - U > 1 ? [new RevenueStrip<T>(market, U, (U + V) / 2), new RevenueStrip<T>(market, (U + V) / 2, V)] : [];
}
