using Rationals;

namespace Erm.Certificates;

/// <summary>What the search says of its own tree. It is for people: the checker believes none of it.</summary>
internal sealed record SearchSummary(int Nodes, int Leaves, int Depth, int WeakestLeaf, Rational WeakestBound)
{
    public static SearchSummary Read(JsonField field)
    {
        var members = field.Members().Only("nodes", "leaves", "depth", "weakestLeaf", "weakestBound");
        int Count(string key) => members[key].Integer(0, int.MaxValue);
        return new SearchSummary(
            Count("nodes"), Count("leaves"), Count("depth"), Count("weakestLeaf"), members["weakestBound"].Number());
    }
}
