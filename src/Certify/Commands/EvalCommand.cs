using System.CommandLine;
using Erm.Certificates;
using Erm.Certify.Curves;
using Erm.Certify.Rules.Witnesses;
using Erm.CommandLine;
using Erm.CurveInput;
using Erm.Output;

namespace Erm.Certify.Commands;

/// <summary>The only user of the lenient curve reader. It signs nothing off.</summary>
internal sealed class EvalCommand : ToolCommand
{
    private const int DefaultDigits = 15;

    private readonly Terminal terminal;
    private readonly Argument<string> path = new("CURVE")
    {
        Description = "Points (q, R) as CSV, TSV, spaced columns, JSON or pgfplots rows; or a witness certificate.",
    };

    private readonly Option<int?> digits = Flags.Integer(
        "--digits", "D", $"Enclose the share in a width of at most 10^-D. The default is {DefaultDigits}.", 1);

    private readonly RuleFlags ruleFlags = new();
    private readonly Option<bool> json = Flags.Json();

    public EvalCommand(Terminal terminal)
        : base(
            "eval",
            "Enclose a rule's share of the optimal revenue, for one concave piecewise-linear curve.",
            "erm-certify eval curve.csv",
            "erm-certify eval curve.csv --weights 1,1.8 --discount 0.94",
            "erm-certify eval certificates/record/upper.json --digits 50 --json")
    {
        this.terminal = terminal;
        Add(path);
        AddAll([digits, .. ruleFlags.Options, json]);
    }

    protected override ExitCode Run(ParseResult parsed)
    {
        var places = parsed.GetValue(digits) ?? DefaultDigits;
        var rule = ruleFlags.Read(parsed).Rule;
        var limit = rule == Rule.Default ? Limits.EnclosureDigits : RuleLimits.EnclosureDigits;
        if (places > limit)
        {
            throw RefusalException.Unfinished(digits.Name, $"past the limit of {limit} digits");
        }

        var file = CurveFile.Read(parsed.GetRequiredValue(path));
        foreach (var notice in file.Notices)
        {
            terminal.Error.WriteLine($"notice: {notice}");
        }

        if (file.StatedRule is { } stated && stated != rule)
        {
            terminal.Error.WriteLine(
                $"notice: the file is a witness for {stated}, but this is the share of {rule} on its curve; "
                + $"{RuleFlags.Naming(stated)} gives its own");
        }

        var curve = RevenueCurve.Create(
            file.Points, (index, cause) => RefusalException.Malformed(file.Place(index), cause));
        var (low, high) = Decimals(rule, curve, places);
        terminal.Output.WriteLine(parsed.GetValue(json)
            ? JsonOutput.Line(writer =>
            {
                writer.Member("low", low);
                writer.Member("high", high);
                if (rule != Rule.Default)
                {
                    writer.RuleMember(rule);
                }
            })
            : $"{low} ≤ {(rule == Rule.Default ? "ERM revenue" : $"revenue of {rule}")} / optimal revenue ≤ {high}");
        return ExitCode.Success;
    }

    private (string Low, string High) Decimals(Rule rule, RevenueCurve curve, int places)
    {
        using var progress = terminal.Progress("integrating", rule == Rule.Default ? "pieces" : "ranks");
        var (low, high) = rule == Rule.Default
            ? ErmRevenue.Enclose(curve, places + 6, progress)
            : RuleRevenue.Enclose(rule, curve, places + 1, progress);

        // An enclosure that straddles a decimal needs one more place to stay within the width.
        var scale = ExactText.PowerOfTen(places);
        var shown = Exact.Ceiling(high * scale) - Exact.Floor(low * scale) > 1 ? places + 1 : places;
        return (ExactText.RoundedDown(low, shown), ExactText.RoundedUp(high, shown));
    }
}
