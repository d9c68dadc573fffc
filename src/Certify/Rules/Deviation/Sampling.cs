using Erm.Certificates;
using Erm.Certify.Rules.AffineArithmetic;

namespace Erm.Certify.Rules.Deviation;

/// <summary>
/// Lemma 40 (places): a sample's place is below s with the chance G(s). This is all that the two classes differ in.
/// Each argument s encloses a point of [0, 1].
/// </summary>
internal readonly record struct Sampling(DistributionClass Class)
{
    /// <summary>G(s) = s.</summary>
    public bool IsUniform => Class == DistributionClass.Regular;

    /// <summary>G(s).</summary>
    public Affine<T> Chance<T>(in Affine<T> s)
        where T : struct, IScalar<T> => IsUniform ? s : MhrTable.Chance.At(s).Within(1);

    /// <summary>The revenue at a point (s, r), which is r·G(s)/s.</summary>
    public Affine<T> Revenue<T>(in Affine<T> s, in Affine<T> r)
        where T : struct, IScalar<T> => IsUniform ? r : r * MhrTable.ChanceOverPlace.At(s).Within(1);

    /// <summary>A value times G′(s), which is at most 2. So an integral dG becomes an integral ds.</summary>
    public Affine<T> Weighted<T>(in Affine<T> s, in Affine<T> value)
        where T : struct, IScalar<T> => IsUniform ? value : value * MhrTable.Density.At(s).Within(2);
}
