using System.Xml.Linq;
using Erm.Certificates;
using Erm.Certificates.Classes;
using Erm.Certificates.Rules;
using Erm.Certify.Verdicts;
using Erm.Solve.Report;
using Erm.Solve.Report.Figures;
using Rationals;

namespace Erm.Tests.Report;

/// <summary>A report on both classes, many rules and some ceilings. The findings are made up.</summary>
[Collection(nameof(Drawing))]
public sealed class ManySubjectsTests
{
    private static readonly Rule Lottery = Rule.Create(
        [1], null, [new(Written.Number(".96"), Written.Number(".89")), new(3, Written.Number(".11"))], part => part);

    private static readonly Finding[] Findings =
    [
        .. Bounds(Written.Regular("2"), ".6", ".6102"),
        .. Bounds(Written.Regular("3"), ".635", ".6412"),
        .. Bounds(Written.Regular("4"), ".6412", ".6494"),
        .. "5 6 8 10 20".Split(' ').SelectMany(samples => Bounds(Written.Regular(samples), null, ".655")),
        .. Bounds(new Guarantee(Lottery, DistributionClass.Regular), ".505", ".5083"),
        .. Bounds(Written.Regular("1,1.8;.94"), ".64", ".6439"),
        .. Bounds(Written.Regular("1,1.75;.935"), ".643", ".6448"),
        .. Bounds(Written.Regular("1,2.1,3.15;.9"), ".68", ".696"),
        .. Bounds(Written.Mhr("2"), ".652", ".6524"),
        .. Bounds(Written.Mhr("3"), ".708", ".7092"),
        .. Bounds(Written.Mhr("1;.763"), ".647", ".6473"),
        .. Bounds(Written.Mhr("1,1.8;.94"), ".68", ".69"),
        .. Bounds(Written.Mhr("1,1.3;.8"), ".77", ".771"),
        .. Bounds(new BestGuarantee(1, DistributionClass.Regular), null, ".5087"),
        .. Bounds(new BestGuarantee(2, DistributionClass.Regular), null, ".649"),
        .. Bounds(new BestGuarantee(1, DistributionClass.Mhr), null, ".6473"),
        .. Bounds(new BestGuarantee(2, DistributionClass.Mhr), null, ".773"),
    ];

    private static readonly Evidence All = new([], Findings, new BestGuarantee(2, DistributionClass.Mhr));

    [Fact]
    public void TheBestRulesFigureStatesWhatCheckWouldAndCreditsWhatIsPublished()
    {
        var figures = BestRules.Of(All);
        Assert.Equal(["best-by-samples-regular", "best-by-samples-mhr"], figures.Select(figure => figure.Name));
        Assert.Equal(
            [
                "0.505 ≤ α*(regular; 1 sample) ≤ 0.5087. The guarantee is that of rule A.",
                "0.643 ≤ α*(regular; 2 samples) ≤ 0.649. The guarantee is that of rule D.",
                "α*(regular; 3 samples) ≥ 0.68. The guarantee is that of rule F.",
                "0.647 ≤ α*(MHR; 1 sample) ≤ 0.6473. The guarantee is that of rule B.",
                "0.77 ≤ α*(MHR; 2 samples) ≤ 0.773. The guarantee is that of rule E.",
            ],
            figures.SelectMany(figure => figure.Notes.SkipLast(2), (_, note) => note.Text));
        Assert.All(figures.Select(figure => figure.Notes[^1]), credit =>
        {
            Assert.Equal(Standing.Published, credit.Standing);
            Assert.Matches("Allouah, Bahamou and Besbes.*only that paper's abstract", credit.Text);
        });
    }

    [Fact]
    public void ARuleHasOneColourInEveryFigureAndNoOtherRulesColourIsThere()
    {
        var keys = All.Classes.SelectMany(All.Rules).Select(row => row.Key).Distinct().ToList();
        Assert.Equal(7, keys.DistinctBy(key => key.Colour).Count());
        foreach (var figure in All.Classes.SelectMany(one => RuleFigures.Of(All, one)).Concat(BestRules.Of(All)))
        {
            var svg = Chart.Svg(figure.Draw!, narrow: true);
            var words = XDocument.Parse(svg).Root!.Descendants().Where(node => node.Name.LocalName == "text").ToList();
            Assert.Equal(
                keys.Where(key => words.Any(text => text.Value.Contains(key.Name, StringComparison.Ordinal))),
                keys.Where(key => svg.Contains(key.Colour.ToHex(), StringComparison.OrdinalIgnoreCase)));
        }
    }

    [Fact]
    public void NoTwoOfManyRulesShareAColourOrAName()
    {
        var rules = Enumerable.Range(1, 40).Select(percent => Written.Rule($"1;{percent}/100")).ToList();
        var keys = rules.Select(rule => new RuleKeys(rules)[rule]).Append(RuleKeys.Erm).ToList();
        Assert.Distinct(keys.Select(key => key.Colour));
        Assert.Distinct(keys.Select(key => key.Name));
    }

    [Fact]
    public void CurvesThatAreTheSameAreDrawnApart()
    {
        var figure = RuleFigures.Of(All, DistributionClass.Regular).Single(one => one.Name == "rule-curves");
        var drawn = XDocument.Parse(Chart.Svg(figure.Draw!)).Descendants()
            .Where(node => (string?)node.Attribute("stroke") == RuleKeys.Erm.Colour.ToHex());
        Assert.Equal(8, drawn.Select(path => (string?)path.Attribute("d")).Distinct().Count());
    }

    [Theory]
    [InlineData("1")]
    [InlineData("1e700")]
    [InlineData("1e-700")]
    public void AnMhrWitnessIsDrawnByItsOwnChanceOfASaleAtAnyScale(string slope)
    {
        var exponential = Shown.MhrCurve(new PriceTable([new(0, 0)], Written.Number(slope)));
        Assert.Equal(Math.E * Math.Log(2) / 2, exponential.At(0.5), 1e-4);
    }

    [Fact]
    public void ThePageLeadsWithItsSubjectAndListsEachFindingOnce()
    {
        var page = Page.Compose(All, []);
        Assert.Contains("<span>0.77 ≤ α*(MHR; 2 samples) ≤ 0.773</span>", page, StringComparison.Ordinal);
        Assert.Matches(@"(?s)over MHR distributions</caption>.*the best rule</strong></td>\s+<td>0\.77</td>", page);
        Assert.Equal(Findings.Length, page.Split("<details").Length - 1);
    }

    private static IEnumerable<Finding> Bounds(Subject subject, string? lower, string upper)
    {
        Finding Found(Side side, string bound, object? result) =>
            new(subject, side, Written.Number(bound), Basis.Proved, [new("file", "hash")], [], [], result);
        var witness = subject is not Guarantee rule ? null
            : subject.Class == DistributionClass.Mhr ? new(1, rule, [], new PriceTable([new(0, 0)], 1))
            : new RuleWitnessCertificate(1, rule, [new(0, 0), new(new Rational(3, 5), 1), new(1, 0)]);
        return lower is null
            ? [Found(Side.Upper, upper, witness)]
            : [Found(Side.Lower, lower, null), Found(Side.Upper, upper, witness)];
    }
}
