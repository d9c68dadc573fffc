using Erm.Certificates;
using Erm.Certificates.Envelopes;
using Erm.Certify.Cases;

namespace Erm.Solve.Report.Figures;

/// <summary>Where the strongest tree spends its leaves. It walks the tree, and bounds no leaf again.</summary>
internal static class LeavesByPeak
{
    private const string Name = "leaves-by-peak";
    private const string Title = "Where the lower bound is hard to prove";
    private const int Bins = 25;

    public static Figure Of(Evidence evidence)
    {
        if (evidence.Files(LowerCertificate.Kind).MaxBy(tree => tree.Claim) is not { } file)
        {
            return Figure.LeftOut(Name, Title, "a tree from erm-solve lower");
        }

        var counts = Count(CaseTree.Leaves(LowerCertificate.Read(file).Tree, file.Name).Select(leaf => leaf.Case.Peak));
        var note = $"The {counts.Sum():N0} leaves of {file.Name}, by the peak of their curves, in {Bins} equal bins. "
            + "A leaf that spans several bins is shared among them. The search stops refining a case once it reaches "
            + "the claim, so the leaves gather where curves come closest to it.";
        return new Figure(Name, Title, chart => Draw(chart, counts), [new(Standing.Illustration, note)]);
    }

    public static double[] Count(IEnumerable<PeakInterval> peaks)
    {
        var counts = new double[Bins];
        foreach (var peak in peaks)
        {
            var (low, high) = ((double)peak.Low * Bins / Grid.One, (double)peak.High * Bins / Grid.One);
            if (peak.Low == peak.High)
            {
                counts[Math.Min((int)low, Bins - 1)]++;
                continue;
            }

            for (var bin = (int)low; bin < high; bin++)
            {
                counts[bin] += (Math.Min(high, bin + 1) - Math.Max(low, bin)) / (high - low);
            }
        }

        return counts;
    }

    private static void Draw(Chart chart, double[] counts)
    {
        chart.Plot.Add.Bars(counts.Select((count, bin) => new ScottPlot.Bar
        {
            Position = (bin + 0.5) / Bins,
            Size = 0.9 / Bins,
            Value = count,
            FillColor = Chart.Blue,
            LineWidth = 0,
        }).ToList());
        chart.Label("quantile of the peak", "leaves");
        chart.Plot.Axes.SetLimits(0, 1, 0, counts.Max() * 1.05);
    }
}
