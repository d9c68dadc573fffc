using Erm.Certificates;
using Erm.Certify.Cases;

namespace Erm.Solve.Runs;

/// <summary>A search for a tree of cases, slice by slice. A subtree must depend on nothing but its slice.</summary>
internal interface ISliceSearch
{
    RunName Name { get; }

    /// <summary>What the progress line says is going on.</summary>
    string Task { get; }

    /// <summary>Is asked only if no checkpoint has a plan.</summary>
    SearchPlan Plan();

    /// <summary>About in proportion to the time that a slice takes.</summary>
    long Cost(Case slice);

    /// <summary>The subtree in preorder. Refuses if there is none within the search's budget.</summary>
    /// <param name="slice">The case to cover.</param>
    /// <param name="onNode">Must be told of each node as it is made. It throws to stop the search.</param>
    List<TreeNode> Search(Case slice, Action<TreeNode> onNode);

    /// <summary>Refuses a saved subtree unless it is complete and all its leaves hold. Uses one thread.</summary>
    void Recheck(Case slice, List<TreeNode> subtree, string source);
}
