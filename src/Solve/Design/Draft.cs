using Erm.Certificates;
using Erm.Solve.Rules.Witnesses;
using Rationals;

namespace Erm.Solve.Design;

/// <summary>What a rule may do besides weighing its ranks. Each is less simple than the last.</summary>
internal enum Freedom
{
    OneMultiplier,
    MultiplierForEachRank,
    Lottery,
}

/// <summary>A rule in floating point. With the chance given, it marks its price up by a factor.</summary>
internal sealed record Draft(double[] Weights, double[] Multipliers, double Markup = 1, double Chance = 0)
{
    // Nearly equal weights make a lower bound dear, and gain nothing.
    private const double LeastRise = 0.1;
    private const double MostRise = 3;

    /// <summary>A plain start: a little off ERM's price, with weights a little flatter than its own.</summary>
    public static Draft First(int samples) => new(
        [.. Enumerable.Range(1, samples).Select(rank => Math.Pow(rank, 0.8))], [.. Enumerable.Repeat(0.85, samples)]);

    public FloatRule Estimate() => new(
        Weights,
        Array.ConvertAll<double, (double, double)[]>(
            Multipliers, m => Chance > 0 ? [(m, 1 - Chance), (m * Markup, Chance)] : [(m, 1)]));

    /// <summary>The same choice of rank, with every price times a factor, and no lottery.</summary>
    public Draft Times(double factor) => new(Weights, Array.ConvertAll(Multipliers, m => m * factor));

    /// <summary>Numbers that may take any value, from which <see cref="At"/> makes this draft again.</summary>
    public double[] Coordinates(Freedom freedom) =>
    [
        .. Weights.Zip(Weights[1..], (weight, next) => Math.Log((next / weight) - 1)),
        .. Multipliers.Take(freedom == Freedom.OneMultiplier ? 1 : Weights.Length).Select(m => Math.Log(m)),
        .. freedom == Freedom.Lottery ? new[] { Math.Log(Markup), Math.Log(Chance / (1 - Chance)) } : [],
    ];

    public static Draft At(double[] coordinates, int samples, Freedom freedom)
    {
        var numbers = Array.ConvertAll(coordinates, coordinate => Math.Exp(Math.Clamp(coordinate, -4, 2)));
        var weights = new double[samples];
        var multipliers = new double[samples];
        for (var rank = 0; rank < samples; rank++)
        {
            weights[rank] =
                rank == 0 ? 1 : weights[rank - 1] * (1 + Math.Clamp(numbers[rank - 1], LeastRise, MostRise));
            multipliers[rank] = numbers[samples - 1 + (freedom == Freedom.OneMultiplier ? 0 : rank)];
        }

        return freedom == Freedom.Lottery
            ? new Draft(weights, multipliers, numbers[^2], numbers[^1] / (1 + numbers[^1]))
            : new Draft(weights, multipliers);
    }

    /// <summary>To two places or more, at which no part rounds to 0 and the weights still rise.</summary>
    public Rule Rounded(int places)
    {
        Rational Short(double value) => Decimals.Nearest(value, places);

        // A share moves less with a weight than with a price.
        var weights = Array.ConvertAll(Weights, weight => Decimals.Nearest(weight, Math.Max(2, places - 1)));
        var chance = Short(Chance);
        Draw[] Lottery(double scale) =>
            chance > 0 ? [new(Short(scale), 1 - chance), new(Short(scale * Markup), chance)] : [new(Short(scale), 1)];

        // A rule moves a shared multiplier into its lottery, so then it is the products that should be short.
        return Multipliers.Distinct().Count() == 1
            ? Rule.Create(weights, null, Lottery(Multipliers[0]), part => part)
            : Rule.Create(weights, Array.ConvertAll(Multipliers, Short), Lottery(1), part => part);
    }
}
