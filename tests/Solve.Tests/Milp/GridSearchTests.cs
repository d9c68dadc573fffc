using System.Globalization;
using Erm.Solve;
using Erm.Solve.Milp;
using static Erm.Tests.Milp.MilpRunner;

namespace Erm.Tests.Milp;

public class GridSearchTests
{
    // The paper's numerical integrals are off by up to about this much.
    private const double Noise = 2e-5;

    private static readonly double[] Published =
    [
        .. File.ReadLines(Repository.PathOf("src/Solve/Report/Resources/paper-figures.csv")).Skip(1)
            .Select(row => double.Parse(row.Split(',')[3], CultureInfo.InvariantCulture)),
    ];

    [Fact]
    public void TheSearchIsNoWorseThanThePapersAndGivesTheCommittedTable()
    {
        using var folder = new TemporaryFolder();
        var rows = RunMilp("grid --json --out", folder.PathOf("grid.csv")).JsonLines();
        Assert.Equal(Published.Length, rows.Count);
        Assert.All(rows.Zip(Published), pair => Assert.InRange(pair.First.Number("eta") - pair.Second, -1.2e-3, Noise));
        Assert.Equal(
            File.ReadAllText(Repository.PathOf("certificates/milp/grid.csv")),
            File.ReadAllText(folder.PathOf("grid.csv")));
    }

    // This accounts for most of the difference: the published figures look like those of a search with r₃ = 0.
    [Fact]
    public void WithTheLastRevenueHeldAtZeroItFollowsThePapersFigures() => Assert.All(
        Enumerable.Range(1, 58),
        peak => Assert.Equal(Published[peak], Approximately.Double(GridSearch.At(peak, lastR3: 0).Eta), 1e-4));
}
