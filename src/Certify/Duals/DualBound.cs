using System.Numerics;
using Erm.Certificates;
using Erm.Certificates.Duals;
using Erm.Certify.Programs;
using Rationals;

namespace Erm.Certify.Duals;

/// <summary>Lemma 20 (the dual bound). Any multipliers that are not negative give a true bound.</summary>
internal sealed class DualBound(Linearisation model)
{
    private static readonly BigInteger LargestDenominator = BigInteger.One << 256;
    private static readonly BigInteger Steps = BigInteger.One << 128;

    private readonly LinearForm objective = model.Objective();

    /// <summary>No point of the leaf's box that meets every row has an objective below this.</summary>
    /// <param name="boxed">The leaf.</param>
    /// <param name="refuse">Makes the exception to throw, from what is wrong with a multiplier.</param>
    public Rational Of(BoxedLeaf boxed, Func<string, Exception> refuse)
    {
        LinearForm Subtracted(Multiplier y) =>
            y.Row >= model.RowCount ? throw refuse($"there is no row {y.Row}: the last is {model.RowCount - 1}")
            : y.Steps < 0 ? throw refuse($"the multiplier of row {y.Row} is negative")
            : new Rational(-y.Steps, BigInteger.One << boxed.Leaf.Bits) * model.Row((int)y.Row);

        // Wherever the rows hold, the sum of these is at most the objective.
        List<LinearForm> below = [objective, .. boxed.Leaf.Multipliers.Select(Subtracted)];
        var leastTerms =
            from term in below.SelectMany(form => form.Terms)
            group term.Weight by term.Variable into weights
            let weight = SumOrLess(weights)
            select boxed.Fixed.TryGetValue(weights.Key, out var value) ? value * weight : Exact.Min(0, weight);
        return SumOrLess(leastTerms.Concat(below.Select(form => form.Constant)));
    }

    /// <summary>
    /// Exact while the denominator is short, and rounded down past that. Unrelated denominators multiply, so an exact
    /// sum would let a small file cost as much as it liked.
    /// </summary>
    public static Rational SumOrLess(IEnumerable<Rational> terms) => terms.Aggregate(Rational.Zero, (sum, term) =>
        (sum + term).CanonicalForm is var exact && exact.Denominator <= LargestDenominator
            ? exact
            : new Rational(Exact.Floor(exact * Steps), Steps));
}
