using Erm.Certificates;
using Erm.Certificates.Duals;
using Erm.Certify.Duals;
using Erm.Certify.Programs;
using FsCheck;
using FsCheck.Fluent;

namespace Erm.Tests.Duals;

public class BranchTreeTests
{
    private static readonly Linearisation Model = Linearisation.Of(new UpperProgram(4, 2));
    private static readonly BranchNode Leaf = new BranchNode.Leaf(0, []);

    [Fact]
    public void EachChoiceOfIndicatorsIsInTheBoxOfExactlyOneLeaf() => Seeded.ForAll(
        Trees([.. Model.Program.Indicators]).ToArbitrary(),
        tree =>
        {
            var leaves = Leaves(tree);
            var indicators = Model.W.Values.Select(w => w.Terms.Single().Variable).ToList();
            Assert.All(leaves, leaf => Assert.Empty(leaf.Fixed.Keys.Except(indicators)));
            Assert.All(Enumerable.Range(0, 1 << indicators.Count), choice => Assert.Single(
                leaves, leaf => leaf.Fixed.All(w => ((choice >> indicators.IndexOf(w.Key)) & 1) == w.Value)));
        });

    [Fact]
    public void ATreeThatIsCutShortOrRunsOnIsRefused() => Seeded.ForAll(
        Trees([.. Model.Program.Indicators]).ToArbitrary(),
        tree =>
        {
            Assert.All(Enumerable.Range(0, tree.Count), length => AssertRefused(tree[..length], "is incomplete"));
            AssertRefused([.. tree, Leaf], "follows a tree that is already complete");
        },
        tests: 30);

    [Fact]
    public void ABranchFixesItsOwnSubtreesAndNoOthers() => Assert.Equal(
        ["w_1_0=0 w_2_1=0", "w_1_0=0 w_2_1=1", "w_1_0=1"],
        Leaves([new BranchNode.Branch(1, 0), new BranchNode.Branch(2, 1), Leaf, Leaf, Leaf]).Select(leaf =>
            string.Join(' ', leaf.Fixed.OrderBy(w => w.Key).Select(w => $"{Model.Variables[w.Key].Name}={w.Value}"))));

    [Fact]
    public void AnIndicatorIsFixedOnlyOnce() => AssertRefused(
        [new BranchNode.Branch(1, 0), Leaf, new BranchNode.Branch(1, 0), Leaf, Leaf], "has fixed w(1, 0)");

    private static List<BoxedLeaf> Leaves(List<BranchNode> tree) => BranchTree.Leaves(Model, tree, _ => "tree");

    private static void AssertRefused(List<BranchNode> tree, string reason) =>
        Assert.Contains(reason, Assert.Throws<RefusalException>(() => Leaves(tree)).Message, StringComparison.Ordinal);

    private static Gen<List<BranchNode>> Trees(List<Indicator> free)
    {
        var leaf = Gen.Constant<List<BranchNode>>([Leaf]);
        return free.Count == 0 ? leaf : Gen.Frequency(
            (1, leaf),
            (2, from w in Gen.Elements<Indicator>(free)
                from children in Trees([.. free.Except([w])]).Two()
                select children.Item1.Concat(children.Item2).Prepend(new BranchNode.Branch(w.S, w.T)).ToList()));
    }
}
