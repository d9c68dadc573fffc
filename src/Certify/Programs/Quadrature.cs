using Erm.Certificates;
using Rationals;

namespace Erm.Certify.Programs;

internal static class Quadrature
{
    /// <summary>
    /// The exact integral over [from, to] of a function that is a polynomial of degree at most 3 between the cuts.
    /// Milne's rule looks only inside each part, so the function may jump at a cut.
    /// </summary>
    public static Rational Integral(
        Func<Rational, Rational> function, Rational from, Rational to, params Rational[] cuts)
    {
        List<Rational> ends = [from, .. cuts.Where(cut => from < cut && cut < to).Order(), to];
        return Exact.Sum(ends.Zip(ends.Skip(1), (u, v) =>
        {
            Rational AtQuarter(int quarter) => function((u + ((v - u) * quarter / 4)).CanonicalForm);
            return (v - u) * ((2 * AtQuarter(1)) - AtQuarter(2) + (2 * AtQuarter(3))) / 3;
        }));
    }
}
