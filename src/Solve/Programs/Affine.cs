using Erm.Certify.Programs;

namespace Erm.Solve.Programs;

/// <summary>Constant + Σ Weight·variable, over the variables of a <see cref="LinearModel"/>.</summary>
internal sealed record Affine(double Constant, (int Variable, double Weight)[] Terms)
{
    public static Affine operator -(Affine sum, double constant) => sum with { Constant = sum.Constant - constant };

    public static Affine operator -(double constant, Affine sum) => -1 * (sum - constant);

    public static Affine operator *(double factor, Affine sum) =>
        new(factor * sum.Constant, Array.ConvertAll(sum.Terms, term => (term.Variable, factor * term.Weight)));

    public static Affine Of(LinearForm form) => new(
        Approximately.Double(form.Constant),
        [.. form.Terms.Select(term => (term.Variable, Approximately.Double(term.Weight)))]);

    public double At(IReadOnlyList<double> values) => Constant + Terms.Sum(term => term.Weight * values[term.Variable]);
}
