using Erm.Solve;
using Erm.Solve.Duals;
using Erm.Solve.Programs;

namespace Erm.Tests.Duals;

public class BranchSearchTests
{
    [Fact]
    public void NoTreeIsFoundForATargetAboveACurveOfTheCase() => Seeded.ForAll(
        CurveInProgram.InCases(3),
        point =>
        {
            var target = Approximately.Double(point.Objective) + 1e-6;
            using var search = new BranchSearch(LinearModel.Of(point.Program), target, 0, 1000, default);
            Assert.Null(search.Run());
            Assert.InRange(search.Incumbent!.Value, 0, target + BranchSearch.Room);
        },
        tests: 5);
}
