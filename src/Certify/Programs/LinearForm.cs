using Erm.Certificates;
using Rationals;

namespace Erm.Certify.Programs;

/// <summary>Constant + Σ Weight·R[Point], where R holds the revenues at the points of a gauge.</summary>
internal sealed record LinearForm(Rational Constant, IReadOnlyList<(int Point, Rational Weight)> Terms)
{
    public static implicit operator LinearForm(Rational constant) => new(constant, []);

    public static LinearForm operator +(LinearForm left, LinearForm right) =>
        new((left.Constant + right.Constant).CanonicalForm, [.. left.Terms, .. right.Terms]);

    public static LinearForm operator -(LinearForm left, LinearForm right) => left + (-1 * right);

    public static LinearForm operator *(Rational factor, LinearForm form) =>
        new(factor * form.Constant, [.. form.Terms.Select(term => (term.Point, factor * term.Weight))]);

    public static LinearForm R(int point) => new(0, [(point, 1)]);

    public static LinearForm Sum(IEnumerable<LinearForm> forms) => forms.Aggregate((sum, form) => sum + form);

    public Rational At(IReadOnlyList<Rational> revenues) =>
        Exact.Sum(Terms.Select(term => term.Weight * revenues[term.Point]).Append(Constant));
}
