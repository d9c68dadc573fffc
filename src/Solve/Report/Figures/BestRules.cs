using Erm.Certificates;
using Erm.Certify.Verdicts;
using ScottPlot;

namespace Erm.Solve.Report.Figures;

/// <summary>The most that any rule can guarantee, by the number of samples, beside ERM and what is in print.</summary>
internal static class BestRules
{
    private const string Authors = "Allouah, Bahamou and Besbes (EC 2021)";
    private const string SeenInPart = "We have seen only that paper's abstract, and citations of it.";
    private const string HowToRead = "A triangle's tip marks a bound. It points up to a lower bound, and down to an "
        + "upper one. A rule may ignore samples, so each guarantee holds for more samples too.";

    private static readonly Color Pale = new("#A5ADB6");

    private static readonly Dictionary<DistributionClass, (Interval[] Bounds, string Credit)> Published = new()
    {
        [DistributionClass.Regular] = (
            [new(1, 0.501, 0.511, Pale), new(2, 0.61, null, Pale), new(10, 0.65, null, Pale)],
            "0.501 to 0.511 for one sample, from the factors 1.957 and 1.996 in Jason Hartline's open problem in the "
            + $"collection aieconcs/econcs-bench; at least 0.61 for two samples and 0.65 for ten, by {Authors}."),
        [DistributionClass.Mhr] = (
            [new(1, 0.644, 0.648, Pale), new(2, 0.71, null, Pale), new(10, 0.80, null, Pale)],
            $"0.644 to 0.648 for one sample, and at least 0.71 for two samples and 0.80 for ten, by {Authors}."),
    };

    /// <summary>A figure for each class with a ceiling, or with a proved guarantee other than the paper's α.</summary>
    public static IReadOnlyList<Figure> Of(Evidence evidence) =>
    [
        .. from @class in Enum.GetValues<DistributionClass>()
           let best = Rising(evidence.Best(@class))
           where evidence.Best(@class).SelectMany(one => one.Findings).Any(found => found.Subject != Subject.Alpha)
           select new Figure(
               $"best-by-samples-{@class.Word()}",
               $"Guarantee and ceiling, over {@class.Name()} distributions",
               chart => Draw(chart, evidence, @class, best),
               [
                   .. best.Select(signOff => Caption(signOff, evidence.Keys)),
                   new(Standing.Illustration, HowToRead),
                   new(Standing.Published, $"Grey: {Published[@class].Credit} {SeenInPart}"),
               ]),
    ];

    /// <summary>Leaves out a guarantee that fewer samples match, unless there is a ceiling to show with it.</summary>
    public static IReadOnlyList<SignOff> Rising(IReadOnlyList<SignOff> bySamples) =>
    [
        .. bySamples.Where((signOff, index) => signOff.Upper is not null
            || !bySamples.Take(index).Any(fewer => fewer.Lower?.Bound >= signOff.Lower!.Bound)),
    ];

    private static RuleKey? Reaching(SignOff signOff, RuleKeys keys) =>
        signOff.Lower?.Subject is Guarantee guarantee ? keys[guarantee.Rule] : null;

    private static Note Caption(SignOff signOff, RuleKeys keys) => Note.Of(
        signOff.Basis,
        SignOffText.Statement(signOff)
        + (Reaching(signOff, keys) is { } key ? $". The guarantee is that of {key.Name}." : "."));

    private static void Draw(Chart chart, Evidence evidence, DistributionClass @class, IReadOnlyList<SignOff> best)
    {
        // Where ERM is the best rule given, its own mark shows the guarantee.
        var erm = evidence.Rules(@class).Where(row => row.Rule.IsErm).Select(row => row.SignOff).ToList();
        var own =
            from signOff in best
            let key = Reaching(signOff, evidence.Keys)
            where signOff.Upper is not null || key != RuleKeys.Erm
            select (Key: key, Interval: Interval.Of(signOff, key?.Colour ?? Chart.Ink));
        BySamples.Draw(
            chart,
            [
                .. erm.Select(one => Interval.Of(one, RuleKeys.Erm.Colour)),
                .. Published[@class].Bounds,
                .. own.Select(one => one.Interval with { UpperColour = Chart.Ink }),
            ]);
        if (best.Any(signOff => signOff.Upper is not null))
        {
            BySamples.Explain(chart, "ceiling: no rule guarantees more", Chart.Ink, Side.Upper);
        }

        foreach (var key in own.Select(one => one.Key).OfType<RuleKey>().Except([RuleKeys.Erm]))
        {
            BySamples.Explain(chart, $"guarantee of {key.Name}", key.Colour, Side.Lower);
        }

        if (erm.Count > 0)
        {
            BySamples.Explain(chart, "bounds on ERM", RuleKeys.Erm.Colour);
        }

        BySamples.Explain(chart, "published bounds on the best rule", Pale);
    }
}
