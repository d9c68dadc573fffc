using System.CommandLine;
using Erm.Certificates;
using Erm.Certify.Classes;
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
            "Enclose a rule's share of the optimal revenue, for one revenue curve or one witness.",
            "erm-certify eval curve.csv",
            "erm-certify eval curve.csv --weights 1,1.8 --discount 0.94",
            "erm-certify eval certificates/rules/mhr-erm-2-upper.json --class mhr --multipliers 0.763",
            "erm-certify eval certificates/record/upper.json --digits 50 --json")
    {
        this.terminal = terminal;
        Add(path);
        AddAll([digits, .. ruleFlags.Options, json]);
    }

    protected override ExitCode Run(ParseResult parsed)
    {
        var (places, source) = (parsed.GetValue(digits) ?? DefaultDigits, parsed.GetRequiredValue(path));
        var asked = ruleFlags.Read(parsed);
        RequireFewDigits(asked, places);
        var file = CurveFile.Read(source);
        foreach (var notice in file.Notices)
        {
            terminal.Error.WriteLine($"notice: {notice}");
        }

        // The class says what the file's numbers mean, so no flag overrides it.
        var (rule, stated) = (asked.Rule, file.Stated?.Subject);
        var subject = asked with { Class = stated?.Class ?? DistributionClass.Regular };
        var isMhr = subject.Class == DistributionClass.Mhr;
        if (asked.Class == DistributionClass.Mhr && !isMhr)
        {
            throw RefusalException.Malformed(
                Printable.Escape(source),
                "a revenue curve of straight pieces is regular, but in general not MHR; give --class regular for the "
                + "share on this curve, or give a witness of class \"mhr\"");
        }

        RequireFewDigits(subject, places);
        if (subject != asked)
        {
            terminal.Error.WriteLine("notice: the file's distribution is MHR, and so regular too; it is read as MHR");
        }

        if (stated is not null && stated.Rule != rule)
        {
            terminal.Error.WriteLine(
                $"notice: the file is a witness for {stated.Rule}, but this is the share of {rule} on its curve; "
                + $"{RuleFlags.Naming(stated)} gives its own");
        }

        var (low, high) = Decimals(Share(subject, file, places), places);
        var revenue = (rule == Rule.Default ? "ERM revenue" : $"revenue of {rule}") + (isMhr ? " on an MHR curve" : "");
        terminal.Output.WriteLine(parsed.GetValue(json)
            ? JsonOutput.Line(writer =>
            {
                writer.Member("low", low);
                writer.Member("high", high);
                writer.ClassMember(subject.Class);
                if (subject != Subject.Alpha)
                {
                    writer.RuleMember(rule);
                }
            })
            : $"{low} ≤ {revenue} / optimal revenue ≤ {high}");
        return ExitCode.Success;
    }

    private void RequireFewDigits(Guarantee subject, int places)
    {
        var limit = subject == Subject.Alpha ? Limits.EnclosureDigits : RuleLimits.EnclosureDigits;
        if (places > limit)
        {
            throw RefusalException.Unfinished(digits.Name, $"past the limit of {limit} digits");
        }
    }

    private Enclosure Share(Guarantee subject, CurveFile file, int places)
    {
        Exception Refuse(int index, string cause) => RefusalException.Malformed(file.Place(index), cause);
        using var progress = terminal.Progress("integrating", subject == Subject.Alpha ? "pieces" : "ranks");
        if (subject == Subject.Alpha)
        {
            return ErmRevenue.Enclose(RevenueCurve.Create(file.Points, Refuse), places + 6, progress);
        }

        var curve = file.Stated is { } witness
            ? RuleWitnessCheck.Distribution(witness, Refuse)
            : PriceCurve.Of(RevenueCurve.Create(file.Points, Refuse));
        return RuleRevenue.Enclose(subject, curve, places + 1, progress);
    }

    private static (string Low, string High) Decimals(Enclosure share, int places)
    {
        // An enclosure that straddles a decimal needs one more place to stay within the width.
        var ((low, high), scale) = (share, ExactText.PowerOfTen(places));
        var shown = Exact.Ceiling(high * scale) - Exact.Floor(low * scale) > 1 ? places + 1 : places;
        return (ExactText.RoundedDown(low, shown), ExactText.RoundedUp(high, shown));
    }
}
