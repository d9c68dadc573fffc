using System.Numerics;
using Erm.Certificates;
using Erm.Certificates.Duals;
using Erm.Certify.Programs;
using Rationals;

namespace Erm.Certify.Duals;

/// <summary>Lemma 20 (the dual bound). Any multipliers that are not negative give a true bound.</summary>
internal sealed class DualBound(Linearisation model)
{
    private readonly LinearForm objective = model.Objective();

    /// <summary>No point of the leaf's box that meets every row has an objective below this.</summary>
    /// <param name="boxed">The leaf.</param>
    /// <param name="refuse">Makes the exception to throw, from what is wrong with a multiplier.</param>
    public Rational Of(BoxedLeaf boxed, Func<string, Exception> refuse)
    {
        LinearForm Weighted(Multiplier y) =>
            y.Row >= model.RowCount ? throw refuse($"there is no row {y.Row}: the last is {model.RowCount - 1}")
            : y.Steps < 0 ? throw refuse($"the multiplier of row {y.Row} is negative")
            : new Rational(y.Steps, BigInteger.One << boxed.Leaf.Bits) * model.Row((int)y.Row);

        // Wherever the rows hold, this is at most the objective.
        var below = (objective - LinearForm.Sum(boxed.Leaf.Multipliers.Select(Weighted))).Collected();
        var leastTerms = below.Terms.Select(term =>
            boxed.Fixed.TryGetValue(term.Variable, out var value) ? value * term.Weight : Exact.Min(0, term.Weight));
        return Exact.Sum(leastTerms.Append(below.Constant));
    }
}
