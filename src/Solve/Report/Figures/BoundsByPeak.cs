using Erm.Certificates.Witnesses;
using Erm.Certify.Verdicts;
using ScottPlot;

namespace Erm.Solve.Report.Figures;

/// <summary>Lower and upper bounds on ERM's least share, among the curves whose peak is at each quantile.</summary>
internal static class BoundsByPeak
{
    private const double WidestMagnifiedGap = 0.005;
    private const double MagnifiedReach = 0.15;

    public static IReadOnlyList<Figure> Of(Evidence evidence)
    {
        var lower = evidence.SignOff.Lower;
        var witness = WorstCurve.StrongestWitness(evidence) is { } file ? UpperCertificate.Read(file) : null;
        var whole = new Figure(
            "bounds-by-peak",
            "Lower and upper bounds by the position of the peak",
            chart => Draw(chart, lower, witness, magnified: false),
            [.. Notes(lower, witness)]);
        return [whole, Magnified(lower, witness)];
    }

    private static Figure Magnified(Finding? lower, UpperCertificate? witness)
    {
        const string Name = "bounds-near-worst-peak", Title = "The same, where the bounds meet";
        if (lower is null || witness is null || Shown.Position(witness.Claim - lower.Bound) > WidestMagnifiedGap)
        {
            return Figure.LeftOut(Name, Title, $"a witness, and a lower bound within {WidestMagnifiedGap} of it");
        }

        void DrawMagnified(Chart chart)
        {
            Draw(chart, lower, witness, magnified: true);
            var (dot, floor) = (Dot(witness), Shown.Position(lower.Bound));
            chart.Plot.Axes.SetLimits(dot.X - MagnifiedReach, dot.X + MagnifiedReach, floor - 0.0002, dot.Y + 0.0015);
        }

        var gap = Shown.Bound(Side.Upper, witness.Claim - lower.Bound);
        return new Figure(Name, Title, DrawMagnified,
        [
            Note.Of(lower.Basis, $"α lies between the level line and the red dot, a gap of at most {gap}."),
            new(Standing.Illustration, "The red line and the shading, as above."),
            new(Standing.Published, "The grey dots."),
        ]);
    }

    private static void Draw(Chart chart, Finding? lower, UpperCertificate? witness, bool magnified)
    {
        var searched = PeakWitnesses.Shares;
        if (lower is not null)
        {
            var (floor, colour) =
                (Shown.Position(lower.Bound), lower.Basis == Basis.Proved ? Chart.Blue : Chart.Orange);
            chart.Area(
                [new(searched[0].X, floor), .. searched, new(searched[^1].X, floor)], colour.WithAlpha(0.08), "");
            chart.Level(floor, colour, $"{SignOffText.Word(lower.Basis)}: α ≥ {Shown.Bound(lower)}, for every peak");
        }

        if (witness is not null)
        {
            var bound = Shown.Bound(Side.Upper, witness.Claim);
            chart.Dots([Dot(witness)], Chart.Red, $"proved: α ≤ {bound}, by one curve", 10);
        }

        chart.Line(searched, Chart.Red, "search: worst curve found for each peak");
        chart.Dots(Paper.UpperProgramCurveShares, Chart.Grey, "paper: its curves for each peak", 4);
        if (!magnified)
        {
            chart.Level(Paper.Lower, Chart.Grey, $"paper: α ≥ {Paper.Lower}", LinePattern.DenselyDashed);
        }

        chart.ByPeak();
    }

    private static Coordinates Dot(UpperCertificate witness) =>
        new(Shown.Curve(witness.Curve).Peak, Shown.Position(witness.Claim));

    private static IEnumerable<Note> Notes(Finding? lower, UpperCertificate? witness)
    {
        if (lower is not null)
        {
            yield return Note.Of(
                lower.Basis,
                "The solid level line is the strongest lower bound. It holds for every peak, and is flat because a "
                + "certificate claims one number: a search stops refining a case once it reaches the claim.");
        }

        if (witness is not null)
        {
            yield return new(Standing.Proved, "The red dot is the claim of the strongest witness, at its peak.");
        }

        yield return new(
            Standing.Illustration,
            $"The red line joins {PeakWitnesses.Shares.Length} curves from a floating-point search. "
            + "Each is made exactly concave and integrated exactly, but none is in a certificate.");
        yield return new(Standing.Published, "The grey dots and the dashed line.");
    }
}
