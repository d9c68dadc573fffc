using Erm.Certificates;
using Erm.Certify.Curves;
using Rationals;

namespace Erm.Certify.Classes;

/// <summary>Lemma 35 (classes): s(z), the chance of a sale. It is 1/(1 + z) if regular, and e^−z if MHR.</summary>
internal static class Sales
{
    /// <summary>
    /// Encloses s(z), for z above −1, in a width of a few multiples of 2^-bits. A regular one is exact.
    /// </summary>
    public static Enclosure At(DistributionClass @class, Rational z, int bits)
    {
        if (!(z > -1))
        {
            throw new ArgumentOutOfRangeException(nameof(z), "The chance of a sale needs z above −1.");
        }

        if (@class == DistributionClass.Regular)
        {
            return Enclosure.Exactly(1 / (1 + z));
        }

        if (z >= 0)
        {
            return Exponential.OfMinus(z, bits);
        }

        var (low, high) = Exponential.OfMinus(-z, bits + 4);
        return new Enclosure(1 / high, 1 / low);
    }
}
