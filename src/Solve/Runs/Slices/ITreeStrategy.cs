using Erm.Certificates;
using Erm.Certify.Cases;
using Erm.Certify.Trees;
using Erm.Solve.Curves;
using Rationals;

namespace Erm.Solve.Runs;

/// <summary>How one route steers the <see cref="TreeSearch"/>, and writes what it finds.</summary>
internal interface ITreeStrategy
{
    /// <summary>The checker's own test of a leaf.</summary>
    ILeafTest Test { get; }

    RunName NameOf(Rational claim);

    Margins MarginsOver(Rational claim, WorstShares worst);

    /// <summary>The top of the tree. Its leaves are the slices, and their labels do not matter.</summary>
    List<TreeNode> Top(Rational claim, Margins margins);

    /// <summary>About in proportion to the time that a slice takes.</summary>
    long Cost(Case slice, double margin);

    /// <summary>
    /// Gives the node for each case of one slice: a leaf only if the checker's bound reaches the goal, or else a split,
    /// or null to give up. Its answers must depend on nothing but these arguments and the case.
    /// </summary>
    /// <param name="slice">The case to cover.</param>
    /// <param name="goal">The claim, plus the slice's surcharge.</param>
    /// <param name="margin">About how far the worst curve of the slice is above the claim.</param>
    Func<Case, TreeNode?> Decider(Case slice, Rational goal, double margin);

    /// <summary>The certificate of a whole tree, and the summary in it if it has one.</summary>
    (string Text, SearchSummary? Summary) Certificate(Rational claim, List<TreeNode> tree, Margins margins);
}
