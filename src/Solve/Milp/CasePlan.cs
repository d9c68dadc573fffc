using Erm.Certificates;
using Rationals;
namespace Erm.Solve.Milp;
internal static class CasePlan
{
    public static IReadOnlyList<TreeNode> For(Rational target, CancellationToken token) => [];
}
