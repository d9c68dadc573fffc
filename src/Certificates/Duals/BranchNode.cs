namespace Erm.Certificates.Duals;

/// <summary>Row number Row of a linearisation, counted from 0, has the multiplier Steps/2^Bits of its leaf.</summary>
internal readonly record struct Multiplier(long Row, long Steps);

/// <summary>A node of an instance's branching tree. In preorder, a branch is followed by its two subtrees.</summary>
internal abstract record BranchNode
{
    private BranchNode()
    {
    }

    public static BranchNode Read(JsonField field)
    {
        if (field.IsArray)
        {
            var (s, t) = field.Pair();
            return new Branch(s.Integer(0, int.MaxValue), t.Integer(0, int.MaxValue));
        }

        var members = field.Members().Only("bits", "y");
        List<Multiplier> multipliers = [];

        // Each multiplier comes after the number of rows that have none, since the last that has one.
        var row = -1L;
        foreach (var pair in members["y"].Items().Chunk(2))
        {
            if (multipliers.Count == DualLimits.Multipliers)
            {
                throw RefusalException.Unfinished(
                    field.Place, $"past the limit of {DualLimits.Multipliers} multipliers");
            }

            row += 1L + pair[0].Integer(0, int.MaxValue);
            multipliers.Add(pair is [_, var steps]
                ? new Multiplier(row, steps.Integer(long.MinValue, long.MaxValue))
                : throw pair[0].Malformed("this row lacks its multiplier"));
        }

        return members["bits"].Integer(0, long.MaxValue) is <= DualLimits.Bits and var bits
            ? new Leaf((int)bits, multipliers)
            : throw RefusalException.Unfinished(members["bits"].Place, $"past the limit of {DualLimits.Bits} bits");
    }

    /// <summary>Two children: w(S, T) = 0; w(S, T) = 1.</summary>
    public sealed record Branch(int S, int T) : BranchNode;

    public sealed record Leaf(int Bits, IReadOnlyList<Multiplier> Multipliers) : BranchNode;
}
