using Erm.Certificates;
using Rationals;

namespace Erm.Certify.Programs;

/// <summary>
/// Constant + Σ Weight·x[Variable], in which a variable may occur twice. The first variables are R₀ to Rₙ, the
/// revenues at the points of a gauge. Only a <see cref="Linearisation"/> has more.
/// </summary>
internal sealed record LinearForm(Rational Constant, IReadOnlyList<(int Variable, Rational Weight)> Terms)
{
    public static implicit operator LinearForm(Rational constant) => new(constant, []);

    public static implicit operator LinearForm(int constant) => new(constant, []);

    public static LinearForm operator +(LinearForm left, LinearForm right) =>
        new((left.Constant + right.Constant).CanonicalForm, [.. left.Terms, .. right.Terms]);

    public static LinearForm operator -(LinearForm left, LinearForm right) => left + (-1 * right);

    public static LinearForm operator *(Rational factor, LinearForm form) =>
        new(factor * form.Constant, [.. form.Terms.Select(term => (term.Variable, factor * term.Weight))]);

    public static LinearForm R(int point) => new(0, [(point, 1)]);

    public static LinearForm Sum(IEnumerable<LinearForm> forms)
    {
        var all = forms.ToList();
        return new(Exact.Sum(all.Select(form => form.Constant)), [.. all.SelectMany(form => form.Terms)]);
    }

    /// <summary>The same form, with each variable at most once.</summary>
    public LinearForm Collected() => new(Constant,
    [
        .. from term in Terms
           group term.Weight by term.Variable into weights
           let weight = Exact.Sum(weights)
           where !weight.IsZero
           select (weights.Key, weight),
    ]);

    /// <summary>This form times a factor, given the factor's product with each of the form's variables.</summary>
    public LinearForm Times(LinearForm factor, Func<int, LinearForm> product) =>
        Sum(Terms.Select(term => term.Weight * product(term.Variable)).Prepend(Constant * factor));

    public Rational At(IReadOnlyList<Rational> values) =>
        Exact.Sum(Terms.Select(term => term.Weight * values[term.Variable]).Append(Constant));
}
