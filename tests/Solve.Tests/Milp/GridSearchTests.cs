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
        .. File.ReadLines(Repository.PathOf("tests/data/bounds-by-peak.csv")).Skip(1)
            .Select(row => double.Parse(row.Split(',')[3], CultureInfo.InvariantCulture)),
    ];

    [Fact]
    public void TheSearchIsNoWorseThanThePapersAndGivesTheCommittedTable()
    {
        using var folder = new TemporaryFolder();
        var rows = Milp("grid --json --out", folder.PathOf("grid.csv")).JsonLines();
        Assert.Equal(Published.Length, rows.Count);
        Assert.All(rows.Zip(Published), pair => Assert.InRange(pair.First.Number("eta") - pair.Second, -1.2e-3, Noise));
        Assert.Equal(
            File.ReadAllText(Repository.PathOf("certificates/milp/grid.csv")), File.ReadAllText(folder.PathOf("grid.csv")));
    }

    [Fact]
    public void Probe() => Assert.Fail(string.Join(" ", Enumerable.Range(0, 81).Select(p => $"{p}:{Approximately.Double(GridSearch.At(p, 0).Eta) - Published[p]:E1}")));
}
