using Erm.Certificates;
using Erm.Certify.Verdicts;
using Erm.Output;

namespace Erm.Solve.Report.Figures;

/// <summary>Every rule's bounds over one class, by its number of samples, and its worst curve.</summary>
internal static class RuleFigures
{
    public static IReadOnlyList<Figure> Of(Evidence evidence, DistributionClass @class)
    {
        var rows = evidence.Rules(@class);
        if (rows.All(row => row.SignOff.Subject == Subject.Alpha))
        {
            return [];
        }

        // The regular class keeps the names of files from before there were classes.
        var ending = @class == DistributionClass.Regular ? "" : $"-{@class.Word()}";
        var guarantees = new Figure(
            $"guarantee-by-samples{ending}",
            "The guarantee by number of samples",
            chart => Draw(chart, rows),
            [.. rows.Select(Caption)]);
        return [guarantees, .. RuleCurves.Of(evidence, @class, ending)];
    }

    private static Note Caption(RuleRow row)
    {
        var note = Note.Of(row.SignOff.Basis, SignOffText.Statement(row.SignOff));
        return row.Rule.IsErm ? note : note with { Text = $"{note.Text}. {row.Rule.Sentence()}", Key = row.Key };
    }

    private static void Draw(Chart chart, IReadOnlyList<RuleRow> rows)
    {
        BySamples.Draw(chart, [.. rows.Select(row => Interval.Of(row.SignOff, row.Key.Colour))]);
        foreach (var key in rows.Select(row => row.Key).Distinct())
        {
            BySamples.Explain(chart, key.Legend, key.Colour);
        }

        BySamples.Explain(chart, "upper bound, by one curve", Chart.Grey, Side.Upper);
        BySamples.Explain(chart, "lower bound, for every curve", Chart.Grey, Side.Lower);
    }
}
