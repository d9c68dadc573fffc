using Erm.Certificates;
using Erm.Certify.Classes;
using Erm.Certify.Rules.AffineArithmetic;
using Rationals;

namespace Erm.Certify.Rules.Deviation;

/// <summary>
/// Lemma 42 (tables): chords of the function e^(1 − 1/s)/sᵏ on [0, 1], from its values at even nodes.
/// </summary>
internal sealed class MhrTable
{
    private const int Nodes = 1 << 12;
    private const int StepsApart = Grid.One / Nodes;
    private const int NodesInBlock = 32;

    // Dividing by s² multiplies an error by up to 2²⁴, and this much leaves it below a unit.
    private const int Bits = 53;

    private static readonly Rational[] ChanceAtNodes = [0, .. Enumerable.Range(1, Nodes).Select(ChanceAt)];

    // In units, like all below. Each is under the truth by less than 2.
    private readonly long[] values;

    // The least and the greatest second difference in each block of nodes.
    private readonly (long Least, long Most)[] bends;
    private readonly long slack;

    /// <param name="power">k.</param>
    /// <param name="mostBend">A bound on the size of the second derivative.</param>
    private MhrTable(int power, int mostBend)
    {
        values =
        [
            .. ChanceAtNodes.Select((chance, node) => node == 0 ? 0
                : (long)Exact.Floor(chance * Rational.Pow(new(Nodes, node), power) * FixedPoint.One)),
        ];
        bends =
        [
            .. Enumerable.Range(0, Nodes)
                .Select(node => node == 0 ? 0 : values[node - 1] - (2 * values[node]) + values[node + 1])
                .Chunk(NodesInBlock)
                .Select(block => (block.Min(), block.Max())),
        ];
        slack = 2 + (mostBend * (FixedPoint.One / (8L * Nodes * Nodes)));
    }

    /// <summary>G(s).</summary>
    public static MhrTable Chance { get; } = new(power: 0, mostBend: 13);

    /// <summary>G(s)/s.</summary>
    public static MhrTable ChanceOverPlace { get; } = new(power: 1, mostBend: 65);

    /// <summary>G′(s).</summary>
    public static MhrTable Density { get; } = new(power: 2, mostBend: 400);

    /// <summary>The function at a point of [0, 1].</summary>
    public Affine<T> At<T>(in Affine<T> s)
        where T : struct, IScalar<T>
    {
        var (from, to) = Steps.Around(s);
        var (first, last) = (from / StepsApart, ((to - 1) / StepsApart) + 1);
        var (least, most) = (0L, 0L);
        for (var block = first / NodesInBlock; block * NodesInBlock < last; block++)
        {
            (least, most) = (Math.Min(least, bends[block].Least), Math.Max(most, bends[block].Most));
        }

        long InSteps(long bend) => ((((last - first) * (last - first) * bend / 8) + slack) >> Steps.Bits) + 1;
        var chord = new Chord(
            values[first] >> Steps.Bits, values[last] >> Steps.Bits, Under: InSteps(most), Over: InSteps(-least) + 1);
        return chord.Of(s, first * StepsApart, last * StepsApart);
    }

    private static Rational ChanceAt(int node) =>
        Exponential.OfMinus(new Rational(Nodes - node, node), Bits + 4) is var chance
        && chance.Width * (1L << Bits) <= 1
            ? chance.Low
            : throw new InvalidOperationException("The enclosure of an exponential is too wide for the table.");
}
