namespace Erm.Solve.Milp;

/// <summary>
/// Constant + Σ Weight·variable, over the variables of a <see cref="LinearModel"/>. One may occur twice.
/// </summary>
internal sealed record Affine(double Constant, (int Variable, double Weight)[] Terms)
{
    public static implicit operator Affine(double constant) => new(constant, []);

    public static Affine operator +(Affine left, Affine right) =>
        new(left.Constant + right.Constant, [.. left.Terms, .. right.Terms]);

    public static Affine operator -(Affine left, Affine right) => left + (-1 * right);

    public static Affine operator *(double factor, Affine sum) =>
        new(factor * sum.Constant, Array.ConvertAll(sum.Terms, term => (term.Variable, factor * term.Weight)));

    public static Affine Sum(IReadOnlyList<Affine> parts) =>
        new(parts.Sum(part => part.Constant), [.. parts.SelectMany(part => part.Terms)]);

    /// <summary>Each variable once. Weights that cancel but for rounding are dropped.</summary>
    public Affine Collected() => new(Constant,
    [
        .. from term in Terms
           group term.Weight by term.Variable into weights
           where Math.Abs(weights.Sum()) > 1e-14 * weights.Max(Math.Abs)
           select (weights.Key, weights.Sum()),
    ]);

    public double At(IReadOnlyList<double> values) => Constant + Terms.Sum(term => term.Weight * values[term.Variable]);
}
