namespace Erm.Certify.Envelopes;

/// <summary>Lemma 10 (strips), for one envelope, in one kind of arithmetic.</summary>
internal interface IStripBound
{
    /// <summary>Results are in multiples of 2⁻⁴⁰.</summary>
    const long Scale = 1L << 40;

    /// <summary>
    /// A lower bound on what the quantiles in [u, v] add to J, for each curve of the case.
    /// Neither 1/2 nor a vertex of L may lie strictly between u and v.
    /// </summary>
    long Over(long u, long v);
}
