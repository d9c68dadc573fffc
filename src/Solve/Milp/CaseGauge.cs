using Erm.Certify.Envelopes;
using Rationals;
namespace Erm.Solve.Milp;
internal static class CaseGauge
{
    public static IEnumerable<IReadOnlyList<long>> FromCoarseToFine(Case @case, Rational target) => [];
}
