using System.Collections.Concurrent;
using System.Numerics;
using Erm.Certificates;
using Erm.Certify.Curves;
using Rationals;

namespace Erm.Certify.Rules.Witnesses;

/// <summary>
/// Lemma 25 (the enclosure): the integral over [0, 1] of the polynomial through values at the middles of n equal
/// steps. It is the sum of Weights[j] times value j, over the Denominator.
/// </summary>
internal sealed record EqualSteps(BigInteger[] Weights, BigInteger Denominator)
{
    private static readonly ConcurrentDictionary<int, EqualSteps> Known = new();

    public static EqualSteps Of(int count) => Known.GetOrAdd(count, n =>
    {
        var weights = Enumerable.Range(0, n).Select(node => Weight(node, n)).ToList();
        var denominator = weights.Aggregate(
            BigInteger.One, (multiple, weight) => multiple * (weight * multiple).CanonicalForm.Denominator);
        return new EqualSteps([.. weights.Select(weight => Exact.Floor(weight * denominator))], denominator);
    });

    /// <summary>Encloses the integral, from a bracket of each value in multiples of 2^-bits.</summary>
    public Enclosure Integral(IEnumerable<Bracket> values, int bits)
    {
        var sum = Weights.Zip(values, (weight, value) => weight.Sign < 0
                ? new Bracket(weight * value.High, weight * value.Low)
                : new Bracket(weight * value.Low, weight * value.High))
            .Aggregate(default(Bracket), (total, term) => total + term);
        return new Enclosure(new Rational(sum.Low, Denominator << bits), new Rational(sum.High, Denominator << bits));
    }

    // The mean of Lagrange's polynomial for one node, in y = 2n·x, where the nodes are the odd numbers.
    private static Rational Weight(int node, int count)
    {
        BigInteger[] product = [1];
        var atNode = BigInteger.One;
        foreach (var other in Enumerable.Range(0, count).Where(other => other != node))
        {
            var root = (2 * other) + 1;
            product = [.. product.Prepend(0).Zip(product.Append(0), (shifted, own) => shifted - (root * own))];
            atNode *= 2 * (node - other);
        }

        return Exact.Sum(product.Select((coefficient, power) =>
            new Rational(coefficient * BigInteger.Pow(2 * count, power), (power + 1) * atNode)));
    }
}
